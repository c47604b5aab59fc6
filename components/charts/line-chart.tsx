import type { ReactNode } from "react";

/** The lines of a chart must differ in their dashes, so that they can be told apart without colour. */
interface Line {
  label: string;
  className: string;
  dash?: string;
  /** The class that fills the area under the line. */
  area?: string;
  values: number[];
}

interface LineChartProps {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  lines: Line[];
  /** The place of each value on the time axis, which runs from 0 to `width`. */
  places: number[];
  width: number;
  /** The labels of the two ends of the time axis. */
  ends: [string, string];
  /** Drawn over the lines, in the units of the time axis. */
  children?: ReactNode;
  /** HTML that covers the plot. Text and links go here, because the SVG is stretched and is one image. */
  overlay?: ReactNode;
}

/** A chart over time, rendered on the server. It takes any width, and its legend has the last values. */
export function LineChart({
  label,
  lines,
  places,
  width,
  ends,
  children,
  overlay,
}: LineChartProps): ReactNode {
  const axisMax = roundUp(Math.max(2, ...lines.flatMap(({ values }) => values)));
  const pointsOf = ({ values }: Line): string[] =>
    values.map((value, index) => `${places[index]},${Number((axisMax - value).toFixed(2))}`);

  return (
    <figure className="grid grid-cols-[auto_minmax(0,1fr)] gap-2 rounded-lg border p-4 pt-6 text-xs text-muted tabular-nums">
      <div aria-hidden className="-my-2 flex flex-col justify-between text-right">
        {[axisMax, axisMax / 2, 0].map((tick) => (
          <span key={tick}>{tick.toLocaleString("en")}</span>
        ))}
      </div>
      <div className="relative">
        <svg
          role="img"
          aria-label={label}
          viewBox={`0 0 ${width} ${axisMax}`}
          preserveAspectRatio="none"
          className="h-52 w-full overflow-visible fill-none"
        >
          <path
            d={`M0 0H${width}M0 ${axisMax / 2}H${width}M0 ${axisMax}H${width}`}
            className="stroke-line"
            vectorEffect="non-scaling-stroke"
          />
          {lines.map((line) => (
            <g key={line.label}>
              {line.area && (
                <path
                  d={`M${pointsOf(line).join(" ")}V${axisMax}H${places[0]}Z`}
                  className={line.area}
                />
              )}
              <polyline
                points={pointsOf(line).join(" ")}
                className={line.className}
                strokeWidth={2}
                strokeDasharray={line.dash}
                strokeLinejoin="round"
                vectorEffect="non-scaling-stroke"
              />
              {/* A dot on the last value, which is all that a line of one value shows. */}
              <path
                d={`M${pointsOf(line).at(-1)}h0.0001`}
                className={line.className}
                strokeWidth={6}
                strokeLinecap="round"
                vectorEffect="non-scaling-stroke"
              />
            </g>
          ))}
          {children}
        </svg>
        {overlay}
      </div>
      <figcaption className="col-start-2 flex flex-wrap justify-between gap-2">
        <span>{ends[0]}</span>
        <span className="flex flex-wrap gap-x-4 text-ink max-sm:order-last max-sm:w-full">
          {lines.map(({ label: name, className, dash, values }) => (
            <span key={name} className="flex items-center gap-1.5">
              <svg aria-hidden width={14} height={2}>
                <path d="M0 1H14" className={className} strokeWidth={2} strokeDasharray={dash} />
              </svg>
              {name} {values.at(-1)!.toLocaleString("en")}
            </span>
          ))}
        </span>
        <span>{ends[1]}</span>
      </figcaption>
    </figure>
  );
}

/** Rounds up to an even, round number, so that the middle tick of the axis is a whole number. */
function roundUp(value: number): number {
  const step = 2 * 10 ** Math.max(0, Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / step) * step;
}

import { Body, Button, Container, Head, Html, Link, Text } from "@react-email/components";
import type { ReactNode } from "react";

const FONT = '-apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
export const MUTED = { color: "#5f636e", fontSize: 13, lineHeight: "20px" };

/** The frame of every mail. `footnote` explains the mail to a reader who did not expect it. */
export function Layout({
  name = "Ticketee",
  firstLine,
  footnote,
  children,
}: {
  /** Who it is from. */
  name?: string;
  firstLine?: string;
  footnote: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Html lang="en">
      <Head />
      <Body style={{ backgroundColor: "#ffffff", color: "#1b1c20", fontFamily: FONT }}>
        <Container style={{ maxWidth: 520, padding: "16px 20px" }}>
          {firstLine && <Text style={{ ...MUTED, margin: 0 }}>{firstLine}</Text>}
          <Text data-skip-in-text style={{ fontSize: 16, fontWeight: 600 }}>
            {name}
          </Text>
          {children}
          <Text style={{ ...MUTED, borderTop: "1px solid #e4e5e9", paddingTop: 16 }}>
            {footnote}
          </Text>
        </Container>
      </Body>
    </Html>
  );
}

/** A button, and its address in full for mail clients that hide buttons. */
export function Action({ url, children }: { url: string; children: ReactNode }): ReactNode {
  return (
    <>
      <Button
        href={url}
        style={{
          backgroundColor: "#4f55d8",
          borderRadius: 6,
          color: "#ffffff",
          fontSize: 14,
          fontWeight: 600,
          padding: "10px 16px",
        }}
      >
        {children}
      </Button>
      <Text data-skip-in-text style={{ ...MUTED, wordBreak: "break-all" }}>
        <Link href={url} style={{ color: MUTED.color }}>
          {url}
        </Link>
      </Text>
    </>
  );
}

const QUIET_LINK = { color: MUTED.color, textDecoration: "underline" };

/** The links at the end of a notification. */
export function MailChoices(props: { appUrl: string; unsubscribeUrl: string }): ReactNode {
  return (
    <>
      <Link href={props.unsubscribeUrl} style={QUIET_LINK}>
        Unsubscribe
      </Link>
      {" · "}
      <Link href={`${props.appUrl}/account/notifications`} style={QUIET_LINK}>
        Preferences
      </Link>
    </>
  );
}

import type { When } from "../clock";
import type { Scene } from "../stage";
import { ADMINISTRATION } from "./administration";
import { CLINIC } from "./clinic";
import { DISCUSSIONS } from "./discussions";
import { MUSEUM } from "./museum";
import { SHOP_EARLIER } from "./shop-earlier";
import { SHOP_LATELY } from "./shop-lately";
import { STUDIO } from "./studio";

export const BEGINNING: When = "27d 08:00";

/** Played in the order of their times, which also gives tickets and topics their numbers. */
export const STORY: Scene[] = [
  ADMINISTRATION,
  SHOP_EARLIER,
  SHOP_LATELY,
  CLINIC,
  MUSEUM,
  STUDIO,
  DISCUSSIONS,
].flat(2);

import type { When } from "../clock";
import type { Scene } from "../stage";
import { ADMINISTRATION } from "./administration";
import { CLINIC } from "./clinic";
import { CLINIC_SETUP } from "./clinic-setup";
import { DESK } from "./desk";
import { DESK_SETUP } from "./desk-setup";
import { DISCUSSIONS } from "./discussions";
import { FERRY_LAUNCH } from "./ferry-launch";
import { FERRY_SETUP } from "./ferry-setup";
import { FERRY_SPRINTS } from "./ferry-sprints";
import { MUSEUM } from "./museum";
import { SHOP_EARLIER } from "./shop-earlier";
import { SHOP_LATELY } from "./shop-lately";
import { STUDIO } from "./studio";

export const BEGINNING: When = "27d 08:00";

/** The scenes are played in time order, which also decides the numbers of tickets and topics. */
export const STORY: Scene[] = [
  ADMINISTRATION,
  SHOP_EARLIER,
  SHOP_LATELY,
  CLINIC_SETUP,
  CLINIC,
  MUSEUM,
  FERRY_SETUP,
  FERRY_LAUNCH,
  FERRY_SPRINTS,
  STUDIO,
  DESK_SETUP,
  DESK,
  DISCUSSIONS,
].flat(2);

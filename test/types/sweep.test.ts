import { testEveryPosition } from "./sweep.js";

testEveryPosition();

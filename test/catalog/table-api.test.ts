import { createSession } from "flintframe";
import { deltaTableTests, plainTableTests } from "./table-api.js";

plainTableTests(createSession);
deltaTableTests(createSession);

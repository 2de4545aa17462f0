// The tests' frames are small enough to be interpreted, so one project has them all compiled.

import { vi } from "vitest";

vi.mock("../../src/codegen/small-work.js", () => ({ isSmallWork: () => false }));

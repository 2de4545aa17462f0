// A library that never imports the main entry, though its types come from there.

import { connect } from "flintframe/connect";

export const firstId = async () => (await connect()).range(1).col("id");

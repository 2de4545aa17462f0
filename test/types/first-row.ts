export const rowOf = <Row>(frame: { collectSync(): Row[] }) => frame.collectSync()[0];

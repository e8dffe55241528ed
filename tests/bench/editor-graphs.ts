/** A chain of Add nodes in rows of 50. Each feeds the next, and seven in ten also feed one up to 60 further on. */
export function chainGraph(count) {
  let seed = 7;
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const [nodes, positions] = [{}, {}];
  for (let at = 0; at < count; at++) {
    const earlier = at - 2 - Math.floor(random() * 59);
    const b = earlier >= 0 && random() < 0.72 ? `n${earlier}.result` : 0.001;
    const last = at === count - 1;
    nodes[`n${at}`] = last
      ? { type: 'output.fragment', inputs: { color: `n${at - 1}.result` } }
      : { type: 'math.add', inputs: { a: at > 0 ? `n${at - 1}.result` : 0, b } };
    positions[`n${at}`] = [(at % 50) * 240, Math.floor(at / 50) * 170];
  }
  return { format: 'blockwire', version: 1, title: `Chain of ${count}`, nodes, positions };
}

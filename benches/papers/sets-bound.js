// A lower bound for projects with interruption: cover each activity's work with periods in which
// some set of activities runs together. It ignores restarts, and the order of the periods.

/** For a plain instance of at most about 15 activities whose arcs are sorted by their tails. */
export function setsBound(solver, { activities, resources, arcs = [] }) {
  const position = new Map(activities.map((activity, index) => [activity.id, index]));
  const successors = activities.map(() => 0);
  for (const { from, to } of arcs.toReversed()) {
    successors[position.get(from)] |= (1 << position.get(to)) | successors[position.get(to)];
  }
  const members = (set) => activities.filter((_, index) => (set >> index) & 1);
  const load = (set, resource) => members(set).reduce((sum, { demands }) => sum + (demands[resource.id] ?? 0), 0);
  const sets = Array.from({ length: 2 ** activities.length - 1 }, (_, index) => index + 1)
    .filter((set) => members(set).every(({ id }) => (successors[position.get(id)] & set) === 0))
    .filter((set) => resources.every((resource) => load(set, resource) <= resource.capacity));

  const periods = (some) => some.map((set) => `x${set}`);
  const covers = activities.map(
    ({ duration }, index) => `${periods(sets.filter((set) => (set >> index) & 1)).join(" + ")} >= ${duration}`,
  );
  const program = ["Minimize", periods(sets).join(" + "), "Subject To", ...covers, "Generals", ...periods(sets), "End"];
  return Math.round(solver.solve(program.join("\n"), { mip_rel_gap: 0 }).ObjectiveValue);
}

// Ways to add real rules to a benchmark instance. Each changes the instance in place.

const middle = (list) => list[Math.floor(list.length / 2)];

/** Whole numbers below a limit, the same on every run. */
function drawing(seed) {
  let state = seed;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

/** By id, the earliest start that the arcs allow. Each arc must be listed after those into its tail. */
function earliestStarts({ activities, arcs }) {
  const durations = new Map(activities.map(({ id, duration = 0 }) => [id, duration]));
  const starts = new Map(activities.map(({ id }) => [id, 0]));
  for (const { from, to } of arcs) starts.set(to, Math.max(starts.get(to), starts.get(from) + durations.get(from)));
  return starts;
}

/** These change no optimum of a project with one last activity, so its references still hold,
 * unless the rule returns a function that translates them. */
export const HARMLESS = {
  release: ({ activities }) => (activities.at(-1).release = 1),
  deadline: ({ activities }) => (activities.at(-1).deadline = 10_000),
  lag: (instance) => (instance.lags = [{ ...middle(instance.arcs), type: "start-start" }]),
  "maximum-lag": ({ arcs }, best) => (middle(arcs).max_lag = best),
  calendar: ({ resources: [first] }) => (first.changes = [{ from: 5000, capacity: first.capacity - 1 }]),
  machine: ({ resources, activities }) => {
    const user = middle(activities);
    resources.push({ id: "M", capacity: 1, setups: { classes: [user.id], times: [[3]] } });
    user.demands = { ...user.demands, M: 1 };
  },
  tardiness: (instance) => {
    instance.objective = ["tardiness"];
    instance.activities.at(-1).due = 0;
  },
  week: (instance, best) => {
    instance.version = 2;
    for (const activity of instance.activities) activity.pauses = true;
    for (const resource of instance.resources) {
      const weeks = Array.from({ length: best }, (_, week) => 7 * (week + 1));
      resource.changes = weeks.flatMap((end) => [{ from: end - 2, capacity: 0 }, { from: end, capacity: resource.capacity }]);
    }
    return (days) => days + 2 * Math.floor(Math.max(0, days - 1) / 5);
  },
};

/** A fifth more time than the best known schedule takes. */
const withRoom = (instance, best, fields) => Object.assign(instance, { version: 2, deadline: Math.ceil(1.2 * best), ...fields });

export const BINDING = {
  levelling: (instance, best) => withRoom(instance, best, { objective: ["levelling"] }),

  /** Costs of both signs, discounted by 1% a period. */
  cash: (instance, best) => {
    const draw = drawing(best);
    for (const activity of instance.activities) activity.cost = draw(1501) - 1000;
    withRoom(instance, best, { objective: ["cost"], discount: 10_000 });
  },

  /** A tenth of the arcs lagged, a tenth of the activities released late and a fifth due, and two days off in 30. */
  "all-rules": (instance, best) => {
    const [draw, starts] = [drawing(best), earliestStarts(instance)];
    const stretch = best / starts.get(instance.activities.at(-1).id);
    for (const arc of instance.arcs.filter(() => draw(10) === 0)) {
      Object.assign(arc, { type: ["finish-start", "start-start", "finish-finish"][draw(3)], lag: 1 + draw(5) });
    }
    for (const activity of instance.activities) {
      const start = starts.get(activity.id);
      if (draw(10) === 0) activity.release = start + draw(15);
      if (draw(5) === 0) Object.assign(activity, { due: Math.round(start * stretch) + (activity.duration ?? 0), weight: 1 + draw(3) });
    }
    Object.assign(instance.activities.at(-1), { due: 0, weight: 10 });
    for (const resource of instance.resources) {
      const months = Array.from({ length: 40 }, (_, month) => 30 * (month + 1));
      resource.changes = months.flatMap((end) => [{ from: end - 2, capacity: 0 }, { from: end, capacity: resource.capacity }]);
    }
    instance.objective = ["tardiness"];
  },

  /** For a job shop, with the due dates and weights of Singer and Pinedo, "A computational study of branch and bound
   * techniques for minimizing the total weighted tardiness in job shops". */
  "due-dates": (instance) => {
    const [starts, tails] = [earliestStarts(instance), new Set(instance.arcs.map(({ from }) => from))];
    const lasts = instance.activities.filter(({ id }) => !tails.has(id));
    lasts.forEach((last, job) => {
      const share = job / lasts.length;
      Object.assign(last, { due: Math.floor(1.3 * (starts.get(last.id) + last.duration)), weight: share < 0.2 ? 4 : share < 0.8 ? 2 : 1 });
    });
    instance.objective = ["tardiness"];
  },
};

import { create } from 'zustand';
import { occasionOf } from '../../compiler/views/lift.ts';
import type { Picture } from '../../compiler/views/picture.ts';
import { compileProbe, type ProbePlan } from '../../compiler/views/probe.ts';
import { withValues } from '../../compiler/views/tuning.ts';
import { parseWire } from '../../document/wires.ts';
import { readoutOf } from '../../editor/readouts-text.ts';
import { mounted, readouts, type Probe, type Readout } from '../../editor/readouts.ts';
import { sameItems } from '../../preview/same-items.ts';
import type { ViewJob } from '../../preview/views/inspector.ts';
import type { ProbeResult } from '../../preview/views/prober.ts';
import type { RunningGraph } from './tuner.ts';

/** What the probe last found. `refused` says that the driver would not run it. */
export const useFinding = create<{ finding: ProbeResult | 'refused' | null; stage: Probe['stage'] }>(() => ({
  finding: null,
  stage: 'fragment',
}));

interface CachedProbePlan {
  readonly basis: readonly unknown[];
  readonly keys: ReadonlySet<string>;
  readonly loose: boolean;
  readonly plan: ProbePlan | null;
}

/** A value that is as it was keeps its object, so that its node is not rendered again. */
function publish(finding: ProbeResult | 'refused', stage: Probe['stage'], { analysis }: RunningGraph): void {
  const before = readouts.getState().values;
  const values = new Map<string, Readout>();
  for (const [key, reading] of finding === 'refused' ? [] : finding.readings) {
    const info = analysis.nodes.get(parseWire(key).node);
    const [old, now] = [before.get(key), readoutOf(reading, info ? occasionOf(analysis, info.graph) : null)];
    values.set(key, old?.exact === now.exact && old.when === now.when ? old : now);
  }
  readouts.setState({ values });
  useFinding.setState({ finding, stage });
}

/** Makes the probe's job from the visible outputs. Moving the probe, or panning back, needs no new program. */
export class Probing {
  private readonly retry: () => void;
  private planned: CachedProbePlan | null = null;
  private last: { readonly basis: readonly unknown[]; readonly job: ViewJob | null } | null = null;

  /** `retry` is called when `job` has another to offer. */
  constructor(retry: () => void) {
    this.retry = retry;
  }

  job(running: RunningGraph, alone: Picture | null): ViewJob | null {
    const { probe } = readouts.getState();
    if (!probe) {
      if (this.planned) useFinding.setState({ finding: null });
      this.planned = this.last = null;
      return null;
    }
    const planned = this.plan(running, probe.stage, alone);
    const basis = [planned, running, probe];
    if (this.last && sameItems(basis, this.last.basis)) return this.last.job;
    const deliver = (finding: ProbeResult | null): void => {
      if (finding || !planned.loose) return publish(finding ?? 'refused', probe.stage, running);
      this.plan(running, probe.stage, alone, false);
      // Not at once, as the inspector is in the middle of its jobs.
      queueMicrotask(this.retry);
    };
    const { plan } = planned;
    const job = plan && {
      view: { ...plan, compilation: withValues(plan.compilation, running.values) },
      location: probe,
      deliver,
    };
    if (!job) publish('refused', probe.stage, running);
    this.last = { basis, job };
    return job;
  }

  /** Nodes that feed no program are read too, unless they keep the others from being read. */
  private plan(
    running: RunningGraph,
    stage: Probe['stage'],
    alone: Picture | null,
    loose = true,
  ): CachedProbePlan {
    const basis = [running.analysis, stage, alone];
    const { planned } = this;
    const current = sameItems(basis, planned?.basis) ? planned : null;
    if (loose && current && [...mounted.outputs.keys()].every((key) => current.keys.has(key))) return current;
    const outputs = [...mounted.outputs].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, output]) => output);
    const plan = compileProbe(running, { stage, outputs, loose, picture: alone });
    if (!plan && loose) return this.plan(running, stage, alone, false);
    return (this.planned = { basis, keys: new Set(mounted.outputs.keys()), loose, plan });
  }
}

package study

import (
	"cmp"
	"slices"

	"sislab/sim/measure"
	"sislab/sim/param"
)

// theoryMethod simulates nothing.
const theoryMethod = "theory"

// method is one line of the table of methods.
type method struct {
	param.Group
	prepare func(*Study) error // adds its block of settings, and checks what is its own
	lambdas int                // about how many λ it chooses, if given none
	timed   bool               // its points are courses in time, at λ that all curves share
	curveOf bool               // it has a ρ(λ) for the mean fields to be drawn over
}

// defaultAbove is Mata and Ferreira's distance above a peak.
const defaultAbove = 0.012

// probeAcrossSizes has ρ and Φ measured at one distance above the peaks of all sizes.
func (s *Study) probeAcrossSizes() {
	if qs := *cmp.Or(s.QS, &measure.QS{}); len(s.Sizes) > 1 && qs.Above == nil {
		qs.Above = new(defaultAbove)
		s.QS = &qs
	}
}

var methods = []method{
	{
		Group: param.Group{
			Name: "qs", Title: "Quasi-stationary, χ(λ)",
			Help: "Keeps the epidemic from dying out and measures its fluctuations χ, which peak at each transition.",
			Fields: searchFields(
				param.Field{Name: "qs.horizon", Label: "Lasting from", Kind: param.Number, Default: measure.DefaultHorizon, Expert: true,
					Help: "An infection counts as lasting once it lives this many infectious periods."},
				param.Field{Name: "qs.share", Label: "Widespread from", Kind: param.Number, Default: measure.DefaultShare, Expert: true,
					Help: "A lasting infection counts as widespread once it holds this share of the nodes: 0.05 is 5%."},
				param.Field{Name: "qs.relax", Label: "Relaxation time", Kind: param.Number, Expert: true,
					Help: "Time discarded at the start. Left empty, each point finds its own."},
				param.Field{Name: "qs.average", Label: "Averaging time", Kind: param.Number, Expert: true,
					Help: "Time averaged over at each λ. Left empty, the work goes where the peaks need it."},
				param.Field{Name: "qs.above", Label: "Distance above a peak", Kind: param.Number, Expert: true,
					Help: "Also measure ρ and Φ this far in λ above each peak; 0.012 when sizes are compared."}),
		},
		prepare: func(s *Study) error {
			s.QS = cmp.Or(s.QS, &measure.QS{})
			s.probeAcrossSizes()
			return nil
		},
		lambdas: 40, curveOf: true,
	},
	{
		Group: param.Group{
			Name: "lifespan", Title: "Lifespan, T̄(λ)",
			Help: "Starts outbreaks at the largest hub and times those that die out; their mean lifespan T̄ peaks at the threshold.",
			Fields: searchFields(
				param.Field{Name: "lifespan.runs", Label: "Runs per λ", Kind: param.Integer, Expert: true,
					Help: "Outbreaks at each λ. Left empty, the work goes where the peak needs it."},
				param.Field{Name: "lifespan.coverage", Label: "Coverage", Kind: param.Number, Default: 0.5, Expert: true,
					Help: "An outbreak counts as endemic once it has reached this share of its component."},
				param.Field{Name: "lifespan.max_events", Label: "Events per run", Kind: param.Number, Expert: true,
					Help: "A run still undecided after this many events is counted as censored. Left empty: 300 per node, and at least 20 million."},
				param.Field{Name: "lifespan.to_extinction", Label: "Run to extinction", Kind: param.Boolean, Expert: true,
					Help: "Count no run as endemic, so that T̄ is the plain lifetime of an outbreak."}),
		},
		prepare: func(s *Study) error {
			s.Lifespan = cmp.Or(s.Lifespan, &measure.Lifespan{})
			s.probeAcrossSizes()
			return nil
		},
		lambdas: 40,
	},
	{
		Group: param.Group{
			Name: "trajectory", Title: "Trajectory, ρ(t)",
			Help: "Follows the infected share of the nodes in time, at a few values of λ.",
			Fields: courseFields(param.Field{
				Name: "trajectory.update", Label: "Updating", Kind: param.Choice, Default: "continuous",
				Choices: []param.Option{{Value: "continuous", Label: "Continuous time"}, {Value: "parallel", Label: "Parallel steps"}},
				Help:    "Parallel updating is Pastor-Satorras and Vespignani's model: a different one, with different thresholds.",
			}, kernelField),
		},
		prepare: func(s *Study) error {
			s.Trajectory = cmp.Or(s.Trajectory, &measure.Trajectory{})
			return nil
		},
		lambdas: 4, timed: true, curveOf: true,
	},
	{
		Group: param.Group{
			Name: "coupled", Title: "Coupled sweep, ρ(λ, t)",
			Help:   "Follows the epidemic at every λ at once, from one exact run, and shows the whole curve ρ(λ) settle.",
			Fields: courseFields(),
		},
		prepare: func(s *Study) error {
			if s.Trajectory = cmp.Or(s.Trajectory, &measure.Trajectory{}); s.Trajectory.Update == "parallel" {
				return param.Errorf("trajectory.update", `the coupled sweep runs in continuous time: remove this, or use the method "trajectory"`)
			}
			return nil
		},
		lambdas: 255, timed: true, curveOf: true,
	},
	passageMethod,
	{
		Group: param.Group{
			Name: theoryMethod, Title: "Theory only", Fields: []param.Field{},
			Help: "Computes the five thresholds and the mean-field curves, and simulates nothing.",
		},
		curveOf: true,
	},
}

var (
	seedField = param.Field{Name: "seed", Label: "Seed", Kind: param.Integer, Default: 1, Expert: true,
		Help: "The same seed gives the same network and the same numbers."}
	kernelField = param.Field{Name: "kernel", Label: "Kernel", Kind: param.Choice, Default: "fast", Expert: true,
		Choices: []param.Option{{Value: "fast", Label: "Fast"}, {Value: "gillespie", Label: "Plain Gillespie"}},
		Help:    "Both are exact. The plain one is a slower, independent check."}
)

func searchFields(own ...param.Field) []param.Field {
	return slices.Concat([]param.Field{
		{Name: "precision", Label: "Precision", Kind: param.Number, Default: measure.DefaultPrecision,
			Help: "The relative standard error wanted of each peak's position: 0.01 is 1%."},
		{Name: "effort", Label: "Effort", Kind: param.Number, Expert: true,
			Help: "Scales the work limit at which the search gives up on that precision. Left empty it is 1."},
	}, own, []param.Field{kernelField, seedField})
}

func courseFields(own ...param.Field) []param.Field {
	return slices.Concat([]param.Field{
		{Name: "trajectory.until", Label: "Until time", Kind: param.Number, Default: 50,
			Help: "When to stop. One unit of time is the mean time to recover."},
		{Name: "trajectory.runs", Label: "Runs", Kind: param.Integer, Default: 1,
			Help: "Independent runs to average. Error bars need at least two."},
		{Name: "trajectory.initial", Label: "Infected at the start", Kind: param.ChoiceOrNumber, Default: 0.5,
			Choices: []param.Option{{Value: "hub", Label: "The largest hub"}, {Value: "random", Label: "One random node"}},
			Help:    "A share of the nodes, drawn at random, or a single node."},
		{Name: "trajectory.every", Label: "Sample every", Kind: param.Number, Expert: true,
			Help: "The time between samples. Left empty, there are a hundred."},
	}, own, []param.Field{seedField})
}

func findMethod(name string) (method, bool) {
	i := slices.IndexFunc(methods, func(m method) bool { return m.Name == name })
	if i < 0 {
		return method{}, false
	}
	return methods[i], true
}

// Methods describes the methods and their settings. A field's name is its path
// from the root of a study, such as "qs.relax".
func Methods() []param.Group {
	groups := make([]param.Group, len(methods))
	for i, m := range methods {
		groups[i] = m.Group
		groups[i].Fields = slices.Clone(m.Fields)
	}
	return groups
}

// plan returns what to measure on one network of a completed study.
func (s Study) plan(seed uint64, population int, guide measure.Guide) measure.Plan {
	return measure.Plan{
		Method: s.Method, Lambdas: s.Lambdas, Seed: seed, Population: population, Guide: guide,
		Precision: *s.Precision, Effort: *cmp.Or(s.Effort, new(1.0)), Gillespie: s.Kernel == "gillespie",
		QS:         *cmp.Or(s.QS, &measure.QS{}),
		Lifespan:   *cmp.Or(s.Lifespan, &measure.Lifespan{}),
		Trajectory: *cmp.Or(s.Trajectory, &measure.Trajectory{}),
		Passage:    *cmp.Or(s.Passage, &measure.Passage{}),
	}
}

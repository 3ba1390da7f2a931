package dynamics

import (
	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/sim/sis"
)

var sirs = Row{
	Group: param.Group{
		Name: "sirs", Title: "SIRS",
		Help: "Susceptible–infected–recovered–susceptible: a node that recovers is immune for a while.",
		Fields: []param.Field{{
			Name: "dynamics.waning", Label: "Waning rate α", Kind: param.Number, Default: 0.5,
			Help: "How fast immunity is lost, compared with recovery: at 0.5 it lasts for two infectious periods.",
		}},
	},
	Offers:     Continuous | Stationary,
	Rule:       func(s Spec) sis.Rule { return sis.Rule{Immunity: true, Waning: s.Waning} },
	Start:      firstWave,
	Simulators: withImmunity,
}

var sir = Row{
	Group: param.Group{
		Name: "sir", Title: "SIR",
		Help: "Susceptible–infected–recovered: a node that recovers is immune for good, so every outbreak ends.",
	},
	Offers:     Continuous | Finite,
	Rule:       func(Spec) sis.Rule { return sis.Rule{Immunity: true} },
	Start:      firstWave,
	Simulators: withImmunity,
}

// firstWave is a start small enough to show the wave that immunity makes.
const firstWave = 0.01

var withImmunity = inRecords(inContinuousTime(func(g *network.Graph, rule sis.Rule) Simulator {
	return kernel{sis.NewImmunityKernel(g, rule.Waning)}
}, direct))

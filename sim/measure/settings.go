package measure

// QS holds the settings of the quasi-stationary method. A time left nil is
// chosen by the method itself.
type QS struct {
	Relax   *float64 `json:"relax,omitempty"`   // time discarded at the start
	Average *float64 `json:"average,omitempty"` // time averaged over
	Above   *float64 `json:"above,omitempty"`   // also measure this far in λ above each peak
}

// Lifespan holds the settings of the lifespan method.
type Lifespan struct {
	Runs         *int     `json:"runs,omitempty"`          // per λ; nil to go on until the peak is found
	Coverage     *float64 `json:"coverage,omitempty"`      // the share of the component that makes a run endemic
	ToExtinction bool     `json:"to_extinction,omitempty"` // no run is endemic: T̄ is the plain lifetime
	MaxEvents    *float64 `json:"max_events,omitempty"`    // after which a run is censored
}

// Trajectory holds the settings of the trajectory and coupled methods.
type Trajectory struct {
	Until   *float64 `json:"until,omitempty"`
	Every   *float64 `json:"every,omitempty"`
	Runs    *int     `json:"runs,omitempty"`
	Initial *Initial `json:"initial,omitempty"`
	Update  string   `json:"update,omitempty"` // "continuous" or "parallel"
}

// Initial says which nodes are infected at time 0. In JSON it is a fraction,
// "hub" or "random".
type Initial struct {
	Fraction float64 // of the nodes, drawn anew for each run
	Node     string  // or one node: "hub" or "random"
}

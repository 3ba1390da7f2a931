package measure

// Transitions is what qs and lifespan say of a network beside points and peaks.
type Transitions struct {
	Onsets *Onsets `json:"onsets,omitempty"` // qs only

	Crossovers []Crossover `json:"crossovers,omitempty"` // of the largest component
	Unresolved []Range     `json:"unresolved,omitempty"` // of all components, by rising λ
	Components []Component `json:"components,omitempty"` // those besides the largest that matter
	Map        *Map        `json:"map,omitempty"`        // of the largest component; qs only
}

// Onsets are the two rates at which an infection changes its nature. Each is nil if
// it was not found among the λ that were measured.
type Onsets struct {
	// Lasting is the λ at which the lifetime τ reaches the horizon, in the component
	// where it does so first.
	Lasting *Onset `json:"lasting"`
	// Widespread is the least λ at which the infection lasts, and holds the set share of
	// the population.
	Widespread *Onset `json:"widespread"`
}

// Onset is the λ at which a rising quantity reaches its target.
type Onset struct {
	Lambda    float64 `json:"lambda"`
	SE        float64 `json:"se"`
	Converged bool    `json:"converged"`
	Note      string  `json:"note,omitempty"`      // why it has not converged
	Domain    *Domain `json:"domain,omitempty"`    // where the infection lives there
	Component int     `json:"component,omitempty"` // the Rank of its [Component]; 0 for the largest
}

// Domain is the part of a network that carries an infection.
type Domain struct {
	Nodes  int      `json:"nodes"`  // how many carry it: ΦN
	Labels []string `json:"labels"` // the most infected of them
}

// Crossover is a shoulder of the curve: a stretch of λ in which it stays level, or has
// a bump too low for a peak. The infection changes gradually there, with no transition
// to place.
type Crossover struct {
	From   float64 `json:"from"`
	To     float64 `json:"to"`
	Height float64 `json:"height"` // the mean of its points
}

// Range is a stretch of λ that could not be resolved: its chains do not agree, or its
// runs are censored.
type Range struct {
	From      float64 `json:"from"`
	To        float64 `json:"to"`
	Note      string  `json:"note,omitempty"`      // the cause
	Component int     `json:"component,omitempty"` // the Rank of its [Component]; 0 for the largest
}

// Component is the curve of a connected part other than the largest, in which an
// infection lasts at a λ near or below that of the largest.
type Component struct {
	Rank   int     `json:"rank"` // by size: 1 for the second largest
	Nodes  int     `json:"nodes"`
	Hub    string  `json:"hub"` // the label of its best-connected node
	Points []Point `json:"points"`
	Map    *Map    `json:"map,omitempty"`
}

// Map is a component cut into a few hundred regions at most. In a small one, each
// node is a region. [Activity] gives the prevalence in each.
type Map struct {
	Regions []Region `json:"regions"`
	Links   [][2]int `json:"links"` // the strongest, as indices of Regions
}

// Region is a node and those that are nearer to it than to any other region's.
type Region struct {
	Label string `json:"label"`
	Nodes int    `json:"nodes"`
}

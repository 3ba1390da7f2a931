package sis

// Leg describes one stretch of a simulation.
type Leg struct {
	Time    float64 // time elapsed
	Events  int64   // work done, events that changed nothing included
	Changes int64   // infections and recoveries
	Reached bool    // the full duration elapsed
}

// Moments holds time integrals of the number n of infected nodes.
//
// A simulator may add conditional expectations in place of the integrals
// themselves. Their long-run ratios are the same, but Time need not equal the
// sum of the legs' times, so divide by Moments.Time.
type Moments struct {
	Time float64 // ∫dt
	N    float64 // ∫n dt
	N2   float64 // ∫n² dt
	One  float64 // time spent at n = 1
}

// add records a stay of dt with n nodes infected.
func (m *Moments) add(n int, dt float64) {
	weighted := float64(float64(n) * dt)
	m.Time += dt
	m.N += weighted
	m.N2 += float64(float64(n) * weighted)
	if n == 1 {
		m.One += dt
	}
}

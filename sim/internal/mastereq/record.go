package mastereq

import (
	"encoding/json"
	"math"
	"os"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Record is a process whose rates change after each step of time, and repeat after the last.
type Record struct {
	Steps  [][][]float64 // the Rate of each
	Step   float64
	Immune bool
	Waning float64
}

// substeps cut a step finely enough for Simpson's rule.
const substeps = 8

// periodic is a Record on one numbering of its states.
type periodic struct {
	chains []chain // by step
	step   float64
}

func (r Record) explore(start []int, cover int) periodic {
	nodes := len(r.Steps[0])
	everywhere := Process{slices.Repeat([][]float64{slices.Repeat([]float64{1}, nodes)}, nodes), r.Immune, r.Waning}
	all, numbers := everywhere.explore(start, cover), map[state]int{}
	for i, s := range all.states {
		numbers[s] = i
	}
	p := periodic{step: r.Step}
	for _, rates := range r.Steps {
		c := chain{all.states, make([][]jump, len(all.states)), make([]float64, len(all.states))}
		for i, s := range all.states {
			for v := 0; v < nodes && all.exit[i] > 0; v++ {
				if to, rate := (Process{rates, r.Immune, r.Waning}).change(s, v); rate > 0 {
					if cover > 0 {
						to.covered |= to.infected
					}
					c.jumps[i], c.exit[i] = append(c.jumps[i], jump{numbers[to], rate}), c.exit[i]+rate
				}
			}
		}
		p.chains = append(p.chains, c)
	}
	return p
}

// substep returns the distribution after the i-th since the record began, by uniformization.
func (p periodic) substep(now []float64, i int) []float64 {
	c := p.chains[i/substeps%len(p.chains)]
	rate := slices.Max(c.exit) + 1
	mean, after := rate*p.step/substeps, make([]float64, len(now))
	for n, weight, left := 1.0, math.Exp(-mean), 1.0; left > tolerance/100 && weight > 0; n++ {
		floats.AddScaled(after, weight, now)
		now, left, weight = c.step(now, 1/rate), left-weight, weight*mean/n
	}
	return after
}

// At returns the state at time t, a multiple of an eighth of a step, after a start at the record's beginning.
func (r Record) At(t float64, start ...int) Moment {
	p, nodes := r.explore(start, 0), float64(len(r.Steps[0]))
	c := p.chains[0]
	now, _ := c.atStart()
	for i := range int(math.Round(t / r.Step * substeps)) {
		now = p.substep(now, i)
	}
	return Moment{c.mean(now, infected) / nodes, c.mean(now, func(s state) float64 { return count(s.recovered) }) / nodes, c.mean(now, alive)}
}

// simpson returns the weight of the i-th of the points that cut a period into n substeps.
func simpson(i, n int) float64 { return float64(2+2*(i%2)) / 3 / float64(n) }

// QuasiStationary iterates the laps of the runs that are still alive until they settle. Its χ is the
// variance at a given moment over the mean, both averaged over the record, and its τ follows from the
// chance of surviving a lap.
func (r Record) QuasiStationary() Stationary {
	p, n := r.explore([]int{0}, 0), substeps*len(r.Steps)
	c := p.chains[0]
	now, _ := c.atStart()
	var mean, variance, decay float64
	for change := 1.0; change > 100*tolerance; {
		before := now
		mean, variance, decay = 0, 0, 0
		for i := range n {
			m := c.mean(now, infected)
			mean += simpson(i, n) * m
			variance += simpson(i, n) * (c.mean(now, func(s state) float64 { return infected(s) * infected(s) }) - m*m)
			now = p.substep(now, i)
			for j, s := range c.states {
				now[j] *= alive(s)
			}
			decay -= math.Log(floats.Sum(now))
			floats.Scale(1/floats.Sum(now), now)
		}
		change = floats.Distance(now, before, 1)
	}
	return Stationary{Rho: mean / float64(len(r.Steps[0])), Chi: variance / mean, Tau: r.Step * float64(len(r.Steps)) / decay}
}

// Until is [Process.Until] for runs that start at a random moment.
func (r Record) Until(cover int, start ...int) Ending {
	const left = 1e-7 // of the runs, when they are given up
	p, n := r.explore(start, cover), substeps*len(r.Steps)
	c, e := p.chains[0], Ending{Covered: make([]float64, len(r.Steps[0])+1)}
	finite := func(s state) float64 { return (1 - alive(s)) * max(0, min(1, float64(cover)-count(s.covered))) }
	going := func(s state) float64 { return alive(s) * max(0, min(1, float64(cover)-count(s.covered))) }
	for first := range n {
		now, _ := c.atStart()
		for i := 0; c.mean(now, going) > left; i++ {
			ended := c.mean(now, finite)
			now = p.substep(now, first+i)
			e.Lifespan += simpson(first, n) * (c.mean(now, finite) - ended) * (float64(i) + 0.5) * r.Step / substeps
		}
		for j, s := range c.states {
			e.Covered[int(count(s.covered))] += simpson(first, n) * now[j]
		}
	}
	e.Lifespan /= floats.Sum(e.Covered[:cover])
	return e
}

// RecordReference is one of the solutions on a record in sim/testdata/reference/rich.json.
type RecordReference struct {
	Contacts         [][3]int // time, and the two nodes
	Step             int
	InfectiousPeriod float64 `json:"infectious_period"`
	Propagator       float64
	Cases            []struct {
		Lambda  float64
		FromAll struct{ T, Rho, Survival []float64 } `json:"from_all"`
	}
}

// RecordReferences reads that file.
func RecordReferences(path string) ([]RecordReference, error) {
	var file struct{ Temporal []RecordReference }
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	return file.Temporal, err
}

// At returns SIS on the record. The function gives a contact's rate each way, by its place in the list.
func (r RecordReference) At(rates func(contact int) (there, back float64)) Record {
	first, last, nodes := r.Contacts[0][0], r.Contacts[len(r.Contacts)-1][0], 0
	for _, c := range r.Contacts {
		nodes = max(nodes, c[1]+1, c[2]+1)
	}
	record := Record{Steps: make([][][]float64, (last-first)/r.Step+1), Step: float64(r.Step) / r.InfectiousPeriod}
	for i := range record.Steps {
		for range nodes {
			record.Steps[i] = append(record.Steps[i], make([]float64, nodes))
		}
	}
	for i, c := range r.Contacts {
		step := record.Steps[(c[0]-first)/r.Step]
		step[c[1]][c[2]], step[c[2]][c[1]] = rates(i)
	}
	return record
}

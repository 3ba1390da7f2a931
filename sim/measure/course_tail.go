package measure

import (
	"math"

	"sislab/sim/measure/internal/stats"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func (p *plateau) merge(o plateau) {
	p.Survivors += o.Survivors
	p.Total.merge(o.Total)
	floats.Add(p.Blocks[:], o.Blocks[:])
}

// estimate returns the survivors' mean ρ over the second half of the time. Its
// error comes from the scatter of the runs or, with few, of the blocks of time.
// It has settled if the last quarter is within 3% of the third, or within the
// noise and 20%.
func (p plateau) estimate(c clock, population float64) (prevalence *Estimate, settled bool) {
	var sizes [plateauBlocks]float64
	for i := c.samples() / 2; i < c.samples(); i++ {
		sizes[c.block(i)]++
	}
	prevalence = p.Total.mean(p.Survivors, population*floats.Sum(sizes[:]))
	if prevalence == nil || floats.Min(sizes[:]) == 0 {
		return prevalence, false
	}
	means := p.Blocks[:]
	floats.Div(means, sizes[:])
	floats.Scale(1/population/float64(p.Survivors), means)
	if p.Survivors < 8 {
		se := stat.StdDev(means, nil) / math.Sqrt(plateauBlocks) * stats.Student(plateauBlocks)
		if prevalence.SE != nil {
			se = max(se, *prevalence.SE)
		}
		prevalence.SE = &se
	}
	early, late := means[:plateauBlocks/2], means[plateauBlocks/2:]
	change := math.Abs(stat.Mean(early, nil) - stat.Mean(late, nil))
	noise := math.Sqrt((stat.Variance(early, nil) + stat.Variance(late, nil)) / (plateauBlocks / 2))
	return prevalence, change < 0.03*prevalence.Mean || change < min(3*noise, 0.2*prevalence.Mean)
}

// decayRate fits exp(−t/τ) to the tail of a sum over runs, given per lane, and
// returns 1/τ with its error from the lanes. The tail is the later half of the
// time in which the sum is at least floor. Unless it falls by a factor e there,
// at a steady rate, it is no exponential and the result is nil.
func decayRate(times []float64, lanes [][]float64, floor float64) *Estimate {
	total := make([]float64, len(times))
	for _, lane := range lanes {
		floats.Add(total, lane)
	}
	end := floats.MaxIdx(total)
	start := end
	for end < len(total) && total[end] >= floor {
		end++
	}
	start = (start + end) / 2
	if end-start < 4 {
		return nil
	}
	rate := func(from, to int, without []float64) float64 {
		logs := make([]float64, to-from)
		for i := range logs {
			logs[i] = math.Log(total[from+i] - without[from+i])
		}
		_, slope := stat.LinearRegression(times[from:to], logs, total[from:to], false)
		return -slope
	}
	none, middle := make([]float64, len(times)), (start+end)/2
	whole, early, late := rate(start, end, none), rate(start, middle+1, none), rate(middle-1, end, none)
	if !(whole*(times[end-1]-times[start]) >= 1 && early < 2*late && late < 2*early) {
		return nil
	}
	return estimate(whole, stats.Jackknife(len(lanes), func(i int) float64 { return rate(start, end, lanes[i]) }))
}

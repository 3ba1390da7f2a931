package search

import (
	"math"

	"sislab/sim/measure/internal/stats"
)

// Work, in events. A larger network needs more before a point says anything.
const (
	// A point's first work, in all and per node: a whole rough curve then takes a
	// fraction of a second at N = 10⁴.
	firstEvents, firstEventsPerNode = 4e5, 2
	// The most that a point gets for the sake of the curve's shape alone.
	shapeEvents, shapeEventsPerNode = 8e6, 60
	// One whose chains have converged can hide no peak, and gets no more than settledEvents for it.
	// A steady one gets steadyShare of the work for shape: its ρ is precise long before its χ.
	settledEvents, steadyShare = 8e6, 0.3
	// A point is worked on as if the network had (n/criticalShare)² nodes, of which its n infected ones would
	// be the critical share; but as if it had no fewer than smallestScale, where all work is cheap.
	criticalShare, smallestScale = 0.5, 1e5
	// At a threshold, √N nodes are infected and forget their past in a time √N, so a few
	// dozen samples cost this much. No point is given up before.
	mixingEventsPerNode = 1500
	// The work limit, about half a minute of one core. It holds up to limitNodes, and
	// grows as √N beyond, as the time to relax at the threshold does.
	limitEvents, limitNodes = 4e9, 1e5

	// Patience, in units of the work for shape. A point whose chains disagree is given up
	// after the first if they have settled, and else after the second, which lets a dense
	// domain switch on and off some dozens of times. One that was asked for by name gets
	// namedPatience times as much.
	trappedPatience, unmixedPatience, namedPatience = 2, 6, 4
	// Where many points are on the move they share this much, which keeps a network that
	// is all traps cheap.
	sharedPatience = 36
	// What each point of a bump gets to show that it is a peak, and what all those of a
	// broad peak get together.
	suspectPatience, broadPatience = 6, 36
	// What a peak gets where there are traps, once it is known as well as a broad one; on
	// a large network, dearMixings times the work of mixing.
	dearPatience, dearMixings = 60, 30
	// The same for a peak or an onset on a record, where an event costs about recordCost plain ones.
	recordPatience, recordCost = 25, 10
	// A search usually ends within this many units; it is the first guess at its length.
	usualShapes = 30
)

// Growth of a point's work from one round to the next. Doubling wastes at most half
// of the work; a peak's error says more nearly how much is missing.
const (
	growth                          = 2
	leastPeakGrowth, mostPeakGrowth = 1.4, 2.5
	// While points are still being added to a peak, and once it has had dearPeak times the
	// work for shape, an overshoot would cost more than further rounds do.
	carefulGrowth, dearPeak = 1.2, dearPatience / 3
	// leastRound is the share of a round that must fit within the work limit.
	leastRound = 0.25
)

// The grid. Steps are ratios of λ, and gaps are differences of ln λ.
const (
	lowMargin, highMargin       = 0.8, 1.2 // of the first grid around theory's range
	fewestSteps, mostSteps      = 7, 24    // in the first grid
	gridStep                    = 1.12     // fine enough to see a peak of the usual width
	leftStep                    = 1.3      // below the threshold the curve is smooth
	farthestLeft, farthestRight = 20, 1000 // how far past theory's range the grid may grow
	deepReach                   = 2        // and how far into the endemic phase, for the foot of a peak
	// The points added to an end in a round: fewer from dearNodes on.
	cheapExtension, dearExtension, dearNodes = 4, 2, 62_500

	mostPoints = 120
	finestGap  = 2e-4 // about the width of a peak at N = 10⁸
	// Neighbours that differ by jumpRatio could hide a peak between them, and a range
	// that is unresolved could be narrower than it looks. Such gaps are halved, down to
	// jumpGap and edgeGap.
	jumpRatio, jumpGap, edgeGap = 2.5, 0.025, 0.04
	// A bump whose neighbours are suspectGap apart, a step and a half, gets points between.
	suspectGap = 0.17
	// The bounds of a hidden peak are narrowed until a gap is edgeShare of their distance.
	edgeShare = 0.15
	// An end of the curve is level, so that a peak may lie beyond it, if it is known
	// to within levelEnd and no point among its endPoints is certainly or that much higher.
	levelEnd, endPoints = 0.1, 3
)

// Relative errors that are good enough.
const (
	usualPrecision = 0.01 // what the amounts of work above are made for
	shapeError     = 0.04 // of a point that only shows the curve's shape
	deepError      = 0.15 // the same deep in the endemic phase, where points are dear
	// In units of the precision: of a point asked for by name beside a peak, of a
	// peak's height where it is followed across sizes, and of the position of a broad peak.
	namedError, heightError, broadError = 2, 10, 3
)

// What makes a peak.
const (
	// By how many standard errors a top must clear its valleys: to count, which is rare
	// for noise even among a hundred points, and to be worth a closer look.
	certain, suspected = 2.75, 1.0
	// A maximum that is not peakRatio times as high as its higher valley is a shoulder
	// of the curve: a crossover. One that is not sharpRatio times as high has no width
	// at half height, and is broad.
	peakRatio, sharpRatio = 1.3, 2.0
	// So is a stretch of shoulderWidth in λ over which the curve changes by at most
	// shoulderRatio. The tails of a peak change at least as fast as λ does.
	shoulderWidth, shoulderRatio = 1.7, 1.15
	// A hidden peak lies where the pooled value is within disputeRatio of its highest:
	// where the chains are at least half as far apart as they get.
	disputeRatio = 4
	// leastSupport is how many neighbouring points must stand high on a peak. A
	// single high point is what one rare event in one chain looks like.
	leastSupport = 3

	// Depths below a top, in the logarithm. Points above workDepth place the peak, and
	// get its work. Those above gridDepth count as lying on it. One above capDepth is hard
	// to tell from the top, and one below footDepth is no part of the peak.
	workDepth, gridDepth, capDepth, footDepth = 0.35, 0.5, 0.3, 2
	// A top with a neighbour this far below it has no curvature that a fit could trust.
	cliffDepth = 0.15
	// A top that stays within flatDepth over flatWidth in λ is a plateau. The rounded top of
	// a network of some dozen nodes is narrower.
	flatDepth, flatWidth = 0.03, 2.5
	// A top that stays within capDepth over drawnOutWidth is broad too. A school's or a conference's
	// does so over a factor of 1.6.
	drawnOutWidth = 2.2
	// The points wanted on a peak: enough to test a cubic, or a parabola if it is broad
	// or placed already.
	peakPoints, fewPoints = 7, 5
	// Dear new points go within nearTop points of the top, with at least leastNewShare of
	// the others' work.
	nearTop, leastNewShare = 2, 0.4
	// More than peakPoints lessen a bias only if their errors are below preciseTop, so that a
	// narrower window still shows its curvature.
	preciseTop = 0.01
	// A peak that is known to this share of the error wanted needs no more points. One
	// whose fit has this share of it as bias needs closer ones.
	overPrecise, tolerableBias = 0.25, 0.6
	// A point with this share of the top's error waits for the others.
	preciseEnough = 0.5
)

// What places an onset, in terms of y = ln(quantity/target).
const (
	// sure is by how many standard errors a point must miss the target to bracket it.
	sure = 2.5
	// A reading enters the fit with an error below usableError; above it, the error
	// rests on a handful of extinctions. The fit holds once the points within nearBias of
	// straight together have an error below trustedError.
	usableError, trustedError = 0.5, 0.25
	// The curve's departure from its tangent, Bend·y², beyond which a point is left out
	// of the fit, and within which it counts as near.
	farBias, nearBias = 1.5, 0.1
	// A new point is aimed at this share of the way to where it would no longer be near,
	// below the target, where it costs less; but it keeps gapMargin from its neighbours.
	aimBelow, gapMargin = 0.4, 0.125
	// The points that give the slope get one in slopeShare of the near one's work.
	slopeShare = 8
	// farthestGuess is the most by which one new point may multiply the highest λ.
	farthestGuess = 2
)

// scale is the work and the errors of one stage of a search.
type scale struct {
	first, shape, settled, patience, mixing, dear, dearRecord, limit float64 // events
	sharpness                                                        float64 // by which refinements have shrunk every error aimed at
	precision                                                        float64 // the search's, times that
}

// scale takes the number of nodes that are infected, or 0 for the whole network's sake.
func (s Search) scale(stage int, infected float64) scale {
	whole, sharpness := float64(s.Nodes), math.Pow(0.5, float64(stage))
	nodes := whole
	if infected > 0 {
		nodes = min(whole, max(smallestScale, stats.Square(infected/criticalShare)))
	}
	shape := max(shapeEvents, shapeEventsPerNode*nodes) / stats.Square(sharpness)
	care := max(1, stats.Square(usualPrecision/s.Precision)) / stats.Square(sharpness)
	persistence := max(s.Effort, 1) // less effort ends at the work limit, and makes no point look trapped
	return scale{
		first:      max(firstEvents, firstEventsPerNode*whole),
		shape:      min(s.Effort, 1) * shape,
		settled:    min(s.Effort, 1) * settledEvents / stats.Square(sharpness),
		patience:   persistence * shape,
		mixing:     persistence * mixingEventsPerNode * nodes / stats.Square(sharpness),
		dear:       persistence * care * max(dearPatience*shapeEvents, dearMixings*mixingEventsPerNode*nodes),
		dearRecord: persistence * care * max(recordPatience*shapeEvents, dearMixings*mixingEventsPerNode*nodes/recordCost),
		limit:      s.Effort * care * limitEvents * max(1, math.Sqrt(whole/limitNodes)),
		sharpness:  sharpness,
		precision:  s.Precision * sharpness,
	}
}

// ShapeEvents is the work that a point of a first stage gets for the sake of the
// curve's shape.
func (s Search) ShapeEvents() float64 { return s.scale(0, 0).shape }

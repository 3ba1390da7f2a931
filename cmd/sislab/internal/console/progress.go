package console

import (
	"fmt"
	"math"
	"strings"

	"sislab/sim/study"
)

const barWidth = 20

// Progress shows a run's progress as the status line.
func (c *Console) Progress(p study.Progress) {
	fraction := min(max(p.Fraction, 0), 1)
	filled := int(fraction * barWidth)
	clock := span(p.Elapsed)
	if p.Remaining != nil {
		clock = "about " + span(*p.Remaining) + " left"
	}
	c.Status(fmt.Sprintf("%s%s %3d%%  %s  %s",
		strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), int(100*fraction), clock, p.Phase))
}

// span says a number of seconds no more exactly than a waiting person needs.
func span(seconds float64) string {
	switch minutes := int(math.Round(seconds / 60)); {
	case seconds < 90:
		return fmt.Sprintf("%.0f s", math.Ceil(seconds))
	case minutes < 90:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
	}
}

package chart

import (
	"math"
	"strings"
	"testing"
)

func TestNumbersAreRoundedForReading(t *testing.T) {
	for want, got := range map[string]string{
		"0.169":              Number(0.16904, 3),
		"1.00":               Number(0.99996, 3),
		"12,300":             Number(12345, 3),
		"−2.5":               Number(-2.46, 2),
		"4.20×10⁻⁵":          Number(4.2e-5, 3),
		"1.0×10⁶":            Number(999_999, 2),
		"0":                  Number(0, 3),
		"0.1690 ± 0.0012":    WithError(0.169034, 0.00123),
		"0.169 ± 0.005":      WithError(0.169034, 0.0047),
		"12,300 ± 400":       WithError(12345, 410),
		"0.00 ± 0.04":        WithError(-0.0001, 0.04),
		"(4.20 ± 0.06)×10⁻⁵": WithError(4.2e-5, 6e-7),
		"0.1690":             WithError(0.16904, 0),
		"0.2500":             WithError(0.25, math.NaN()),
		"22,963":             Count(22963),
		"100,000,000":        Count(1e8),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTicksAreRound(t *testing.T) {
	for want, s := range map[string]scale{
		"0.10 0.15 0.20 0.25":        {0.09, 0.27, false},
		"−2 −1 0 1 2":                {-2.4, 2.4, false},
		"0 1×10⁻⁴ 2×10⁻⁴ 3×10⁻⁴":     {0, 3.6e-4, false},
		"0.05 0.1 0.2 0.5":           {math.Log10(0.03), math.Log10(0.7), true},
		"1 10 100 1,000":             {0, 3.2, true},
		"10⁻⁴ 10⁻³ 10⁻² 10⁻¹":        {-4.2, -0.5, true},
		"10⁰ 10⁴ 10⁸ 10¹² 10¹⁶ 10²⁰": {0, 20, true},
	} {
		var labels []string
		for _, tick := range s.ticks(5) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(strings.Fields(strings.Join(labels, " ")), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

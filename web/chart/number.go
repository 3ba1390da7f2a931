package chart

import (
	"math"
	"strconv"
	"strings"
)

// Number writes x for people to read, to a number of significant digits: "0.169",
// "12,300", "4.20×10⁻⁵".
func Number(x float64, digits int) string {
	if x == 0 || !finite(x) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	e := exponent(x)
	if needsPower(e) {
		return fixed(x/math.Pow10(e), digits-1) + "×" + power(e)
	}
	return fixed(x, digits-1-e)
}

// WithError writes "0.1690 ± 0.0012". The error keeps two digits if it starts with
// 1 or 2, and else one, and x is rounded to the same place. Without an error, x
// gets four digits.
func WithError(x, se float64) string {
	if !(se > 0) || !finite(se) || !finite(x) {
		return Number(x, 4)
	}
	last := exponent(se)
	if se/math.Pow10(last) < 2.95 {
		last--
	}
	e := exponent(max(math.Abs(x), se))
	if needsPower(e) {
		return "(" + fixed(x/math.Pow10(e), e-last) + " ± " + fixed(se/math.Pow10(e), e-last) + ")×" + power(e)
	}
	return fixed(x, -last) + " ± " + fixed(se, -last)
}

// Count writes a whole number with commas: "22,963".
func Count(n int) string { return fixed(float64(n), 0) }

func exponent(x float64) int { return int(math.Floor(math.Log10(math.Abs(x)) + 1e-12)) }

func needsPower(exponent int) bool { return exponent < -4 || exponent > 5 }

// fixed rounds x to a number of decimals, which may be negative.
func fixed(x float64, decimals int) string {
	if decimals < 0 {
		x = math.Round(x/math.Pow10(-decimals)) * math.Pow10(-decimals)
	}
	text := strconv.FormatFloat(math.Abs(x), 'f', max(0, decimals), 64)
	whole, _, _ := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	if x < 0 && strings.ContainsAny(text, "123456789") {
		return "−" + text
	}
	return text
}

// power writes 10 to the e.
func power(e int) string {
	return "10" + strings.Map(func(r rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", r)]
	}, strconv.Itoa(e))
}

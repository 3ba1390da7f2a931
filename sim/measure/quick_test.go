//go:build !slow

package measure

var coveredCliques = []int{100}

//go:build slow

package measure

var coveredCliques = []int{19, 20, 24, 100}

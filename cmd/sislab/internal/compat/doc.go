// Package compat describes what a release offers to programs, as text, and finds
// what later code has broken of it. Only tests import it; docs/releases.md says
// how they are used.
//
// The Go API is kept as bare declarations, which apidiff compares with the code.
// Everything else is kept as [Facts].
package compat

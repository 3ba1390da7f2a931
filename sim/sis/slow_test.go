//go:build slow

package sis

const slowFactor = 30

//go:build !slow

package sis

const slowFactor = 1

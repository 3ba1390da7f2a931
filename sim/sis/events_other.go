//go:build !amd64 || purego

package sis

// fastTicks leaves every event to tick.
func (k *Kernel) fastTicks() {}

func (k *Kernel) fastBlock() { k.portableBlock() }

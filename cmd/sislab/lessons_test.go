package main

import "testing"

func TestLessonsPrintsThePapersValuesBesideOurs(t *testing.T) {
	c := spawn(t, "lessons", "star", "moon")
	if c.status(t) != 1 || c.stdout.String() != "" {
		t.Errorf("with an unknown lesson: status %d, output %q", c.status(t), c.stdout.String())
	}
	mustHold(t, c.stderr.String(), `no lesson "moon"`, "outliers")
	if testing.Short() {
		t.Skip("a lesson takes some seconds")
	}
	out, _ := succeed(t, "", "lessons", "star")
	mustHold(t, out, "| Paper | Ours |", "| 4 | Lifetime with 800 leaves", "| agrees | From the star's Markov chain")
}

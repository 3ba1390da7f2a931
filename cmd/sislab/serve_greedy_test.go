//go:build slow

package main

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/cookiejar"
	"regexp"
	"sync"
	"testing"
	"time"
)

// as returns the server as a new browser sees it, after it has opened the i-th link that was printed.
func (s served) as(i int) served {
	jar, _ := cookiejar.New(nil)
	s.client = &http.Client{Jar: jar}
	s.text(http.MethodGet, "/"+regexp.MustCompile(`\?token=\w+`).FindAllString(s.stdout.String(), -1)[i], "")
	return s
}

// TestSearchBesideAGreedyStudent is a benchmark: it reports the ratio of two times, and fails only on errors.
func TestSearchBesideAGreedyStudent(t *testing.T) {
	const host, student = 0, 1
	const search = `{"network": {"model": "ucm", "nodes": 30000, "gamma": 3.5}, "method": "qs"}`
	timed := func(s served) float64 {
		start := time.Now()
		s.finish(s.call(http.MethodPost, "/api/runs", search).ID)
		return time.Since(start).Seconds()
	}
	for name, wants := range map[string]string{
		"simulations": `"network": {"model": "er", "nodes": 20000}, "method": "qs", "lambdas": [0.3, 0.4], "qs": {"average": 1e11}`,
		"theory":      `"network": {"model": "ucm", "nodes": 1000000, "gamma": 3.5, "cutoff": "rigid"}, "method": "theory", "realizations": 100`,
	} {
		s := startServer(t, t.TempDir(), "--tokens", "--memory", "4G")
		alone, greedy := timed(s.as(student)), s.as(student)
		for seed := range 16 {
			greedy.call(http.MethodPost, "/api/runs", fmt.Sprintf(`{%s, "seed": %d}`, wants, seed))
		}
		var previews sync.WaitGroup
		for i := range 8 {
			previews.Go(func() {
				for seed := i; ; seed += 8 {
					_, err := greedy.try(http.MethodPost, "/api/preview", fmt.Sprintf(`{"network": {"model": "ba", "nodes": 300000}, "seed": %d}`, seed))
					if _, refused := errors.AsType[refusedError](err); err != nil && !refused {
						return
					}
				}
			})
		}
		time.Sleep(5 * time.Second)
		beside := timed(s.as(student))
		t.Logf("beside 16 runs of %s and 8 previews at a time, a search of %.1f s takes %.2f times as long; the host's then %.2f times",
			name, alone, beside/alone, timed(s.as(host))/alone)
		s.kill()
		previews.Wait()
	}
}

//go:build slow && linux && !race

package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

var classTime = flag.Duration("class", 5*time.Minute, "load a server with a class for this long")

// What the clients of the class do.
const players, sweepers, watchers, deaf = 90, 30, 165, 15

// class is three hundred clients on one server.
type class struct {
	served
	ctx    context.Context
	sweeps [sweepers]atomic.Pointer[string] // the id of each sweeper's latest run
	seed   atomic.Int64

	labFrames, runFrames, bytes atomic.Int64

	mu                 sync.Mutex
	pages, firstPoints []time.Duration
}

// It reports times, and fails only on errors and on memory that keeps rising.
func TestClassOfThreeHundred(t *testing.T) {
	c := &class{served: startServer(t, t.TempDir())}
	c.client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 300}}
	ctx, cancel := context.WithTimeout(t.Context(), *classTime)
	defer cancel()
	c.ctx = ctx

	var clients sync.WaitGroup
	for _, group := range []struct {
		size int
		act  func(i int)
	}{{players, c.lab}, {sweepers, c.sweep}, {watchers, c.watch}, {deaf, c.neverRead}} {
		for i := range group.size {
			clients.Go(c.browse)
			clients.Go(func() {
				for ctx.Err() == nil {
					group.act(i)
				}
			})
		}
	}
	const looks = 20
	var memory [10]int64
	for i := range looks * len(memory) {
		time.Sleep(*classTime / looks / time.Duration(len(memory)))
		memory[i/looks] += c.resident("VmRSS") / looks
	}
	for i := range memory {
		memory[i] >>= 20
	}
	clients.Wait()

	seconds := classTime.Seconds()
	t.Log("page requests:", spread(c.pages))
	t.Log("first points: ", spread(c.firstPoints))
	// By half-time the cache of networks is full.
	if t.Log("mean resident MiB in each tenth:", memory); memory[8]+memory[9] > (memory[5]+memory[6])*11/10 {
		t.Error("the memory is still rising")
	}
	t.Logf("frames a second: %.1f per Lab, %.1f per watcher; %.1f MB/s in all",
		float64(c.labFrames.Load())/players/seconds, float64(c.runFrames.Load())/(sweepers+watchers)/seconds, float64(c.bytes.Load())/1e6/seconds)
}

func spread(times []time.Duration) string {
	if len(times) == 0 {
		return "none"
	}
	slices.Sort(times)
	at := func(share float64) time.Duration {
		return times[int(share*float64(len(times)-1))].Round(100 * time.Microsecond)
	}
	return fmt.Sprintf("%d, median %v, 95th percentile %v, longest %v", len(times), at(0.5), at(0.95), at(1))
}

func (c *class) note(list *[]time.Duration, since time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	*list = append(*list, time.Since(since))
}

func (c *class) pause(d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-c.ctx.Done():
		return false
	}
}

// browse asks for a page about every two seconds.
func (c *class) browse() {
	for c.pause(rand.N(4 * time.Second)) {
		paths := []string{"/", "/thresholds", "/compare", "/runs", "/api/runs", "/api/catalog", "/runs/" + c.latest(rand.N(sweepers))}
		start := time.Now()
		if _, err := c.try(http.MethodGet, paths[rand.N(len(paths))], ""); err != nil {
			c.t.Error(err)
		}
		c.note(&c.pages, start)
	}
}

func (c *class) latest(i int) string {
	for {
		if id := c.sweeps[i%len(c.sweeps)].Load(); id != nil {
			return *id
		}
		if !c.pause(10 * time.Millisecond) {
			return ""
		}
	}
}

// socket calls use with a websocket, which is closed at the end of the class.
func (c *class) socket(path string, use func(*websocket.Conn)) {
	conn, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(c.url, "http")+path, nil)
	if err != nil {
		c.t.Error(path, err)
		c.pause(*classTime)
		return
	}
	response.Body.Close()
	defer conn.Close()
	defer context.AfterFunc(c.ctx, func() { conn.Close() })()
	use(conn)
}

// drain reads one message, and reports false at the socket's end.
func (c *class) drain(conn *websocket.Conn, frames *atomic.Int64) bool {
	_, message, err := conn.NextReader()
	if err != nil {
		if c.ctx.Err() == nil && !websocket.IsCloseError(err, websocket.CloseNormalClosure) {
			c.t.Error(err)
		}
		return false
	}
	n, _ := io.Copy(io.Discard, message)
	c.bytes.Add(n)
	frames.Add(1)
	return true
}

// lab plays an epidemic on 2,000 nodes. Six Labs share each network.
func (c *class) lab(i int) {
	c.socket("/api/lab", func(conn *websocket.Conn) {
		const open = `{"type": "open", "study": {"network": {"model": "ba", "nodes": 2000, "m": 2}, "seed": %d}, "lambda": 0.25, "speed": 2, "playing": true}`
		err := conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, open, 1+i/6))
		go func() {
			for conn.WriteMessage(websocket.TextMessage, []byte(`{"type": "watch"}`)) == nil && c.pause(time.Second) {
				continue
			}
		}()
		for err == nil && c.drain(conn, &c.labFrames) {
			continue
		}
	})
}

// sweep searches for a threshold on a new network of 10,000 nodes, and watches
// until that is done or, after 10 to 20 seconds, stops it.
func (c *class) sweep(i int) {
	start, method := time.Now(), []string{"qs", "lifespan"}[i%2]
	id := c.call(http.MethodPost, "/api/runs",
		fmt.Sprintf(`{"network": {"model": "ucm", "nodes": 10000, "gamma": 3.5}, "method": %q, "seed": %d}`, method, c.seed.Add(1))).ID
	c.sweeps[i].Store(&id)
	defer time.AfterFunc(10*time.Second+rand.N(10*time.Second), func() { _, _ = c.try(http.MethodPost, "/api/runs/"+id+"/stop", "") }).Stop()
	c.socket("/api/runs/"+id+"/stream", func(conn *websocket.Conn) {
		var state struct {
			Result struct{ Curves []struct{ Points []struct{} } }
		}
		for len(state.Result.Curves) == 0 || len(state.Result.Curves[0].Points) == 0 {
			if err := conn.ReadJSON(&state); err != nil {
				if c.ctx.Err() == nil {
					c.t.Error("a sweep ended without a point:", err)
				}
				return
			}
		}
		c.note(&c.firstPoints, start)
		for c.drain(conn, &c.runFrames) {
			continue
		}
	})
}

// follow watches one sweeper's runs, one after the other.
func (c *class) follow(i int, use func(*websocket.Conn)) {
	id := c.latest(i)
	c.socket("/api/runs/"+id+"/stream", use)
	for c.latest(i) == id && c.pause(50*time.Millisecond) {
		continue
	}
}

func (c *class) watch(i int) {
	c.follow(i, func(conn *websocket.Conn) {
		for c.drain(conn, &c.runFrames) {
			continue
		}
	})
}

func (c *class) neverRead(i int) {
	c.follow(i, func(*websocket.Conn) { c.pause(45 * time.Second) }) // longer than the server waits
}

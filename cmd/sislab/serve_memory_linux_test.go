//go:build !race

package main

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

var (
	mixTime   = flag.Duration("mix", 15*time.Second, "load a server beyond its memory for this long")
	mixSeed   = flag.Uint64("mix-seed", 1, "with this seed")
	mixMemory = flag.Int("mix-memory", 64, "under a budget of so many MiB")
)

// resident returns a size of the process in bytes: VmRSS is the present one, and VmHWM the highest.
func (s served) resident(field string) int64 {
	_, rest, _ := strings.Cut(fileText(s.t, fmt.Sprintf("/proc/%d/status", s.Process.Pid)), field+":")
	var kB int64
	if _, err := fmt.Sscan(rest, &kB); err != nil {
		s.t.Fatal(err)
	}
	return kB << 10
}

func folderBytes(dir string) (total int64) {
	_ = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, _ error) error { // files come and go
		if info, err := entry.Info(); err == nil && !entry.IsDir() {
			total += info.Size()
		}
		return nil
	})
	return total
}

// mix is clients that each ask for a quarter to a half of the memory at a time.
type mix struct {
	served
	ctx   context.Context
	scale int // of the networks

	mu       sync.Mutex
	outcomes map[string]int
}

func TestAMixThatAsksForTenTimesTheBudgetStaysWithinIt(t *testing.T) {
	const clients, storage = 36, 48 << 20
	data, budget := t.TempDir(), int64(*mixMemory)<<20
	s := startServer(t, data, "--memory", fmt.Sprint(*mixMemory, "MiB"), "--max-storage", "48MiB")
	s.finish(s.call(http.MethodPost, "/api/runs", smallStudy(s.call(http.MethodPost, "/api/networks", ring(10)).ID)).ID)
	idle := s.resident("VmRSS")

	ctx, cancel := context.WithTimeout(t.Context(), *mixTime)
	defer cancel()
	m := &mix{served: s, ctx: ctx, scale: *mixMemory, outcomes: map[string]int{}}
	var all sync.WaitGroup
	for i := range clients {
		random := rand.New(rand.NewPCG(*mixSeed, uint64(i)))
		all.Go(func() {
			for m.pause(random, 300*time.Millisecond) {
				[]func(*rand.Rand){m.runModel, m.runModel, m.playLab, m.runUpload}[i%4](random)
			}
		})
	}
	var folder int64
	for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		folder = max(folder, folderBytes(data))
	}
	defer time.AfterFunc(time.Minute, func() { _ = s.Process.Signal(syscall.SIGQUIT) }).Stop() // one that hangs says where
	all.Wait()
	peak := s.resident("VmHWM")
	t.Logf("idle %d MiB, and at most %.2f times the budget more; the folder reached %.2f of its limit; %v",
		idle>>20, float64(peak-idle)/float64(budget), float64(folder)/storage, m.outcomes)
	if peak > idle+budget*13/10 || folder > storage {
		t.Error("a limit was passed")
	}
	if m.outcomes["run queued"]+m.outcomes["Lab waiting"] == 0 || m.outcomes["run running"]+m.outcomes["run done"] == 0 {
		t.Error("nothing waited, or nothing ran")
	}
}

func (m *mix) note(outcome string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.outcomes[outcome]++
}

func (m *mix) pause(random *rand.Rand, most time.Duration) bool {
	select {
	case <-time.After(time.Duration(random.Int64N(int64(most)))):
	case <-m.ctx.Done():
	}
	return m.ctx.Err() == nil
}

var (
	clearRefusal = regexp.MustCompile(`--memory|--max-storage|memory is taken`)
	idAndStatus  = regexp.MustCompile(`^\{"id":"(\w+)"(?:.*?"status":"(\w+)","error":"(.*?)","warning")?`)
)

// ask returns the id and the status in an answer, or nothing after a refusal, which must name its limit.
func (m *mix) ask(method, path, body string) (id, status string) {
	data, err := m.try(method, path, body)
	if err != nil {
		if m.note("refused: " + clearRefusal.FindString(err.Error())); !clearRefusal.MatchString(err.Error()) {
			m.t.Error(err)
		}
		return "", ""
	}
	found := idAndStatus.FindSubmatch(data)
	if found == nil {
		return "", ""
	}
	if len(found[3]) > 0 && !clearRefusal.Match(found[3]) {
		m.t.Errorf("a run failed: %s", found[3])
	}
	return string(found[1]), string(found[2])
}

// run starts a study and watches it for a while. It then stops it, and deletes every other one.
func (m *mix) run(random *rand.Rand, study string) {
	id, _ := m.ask(http.MethodPost, "/api/runs", study)
	if id == "" {
		return
	}
	path := "/api/runs/" + id
	for i := 0; i < 8 && m.pause(random, time.Second); i++ {
		_, status := m.ask(http.MethodGet, path+"?report=1", "")
		if m.note("run " + status); status != "running" && status != "queued" {
			break
		}
	}
	m.ask(http.MethodPost, path+"/stop", "")
	m.ask(http.MethodGet, path+"/export?as=json", "")
	if random.IntN(2) == 0 {
		m.ask(http.MethodDelete, path, "")
	}
}

func (m *mix) runModel(random *rand.Rand) {
	var lambdas []string
	for i := range 5 << random.IntN(9) {
		lambdas = append(lambdas, fmt.Sprint(1+float64(i)/1000))
	}
	model := []string{`"er"`, `"ucm", "gamma": 2.7`, `"ba"`}[random.IntN(3)]
	rest := []string{
		`"method": "qs"`, `"method": "lifespan"`, `"method": "coupled"`, `"method": "trajectory", "trajectory": {"until": 500, "every": 0.1}`,
		`"method": "outbreak", "dynamics": {"model": "sir"}`,
		`"method": "qs", "lambdas": [` + strings.Join(lambdas, ",") + `]`,
		`"method": "qs", "dynamics": {"model": "sirs", "waning": 1}, "lambdas": [` + strings.Join(lambdas, ",") + `]`,
		`"method": "qs", "immunize": [{"strategy": "none"}, {"strategy": "eigenvector", "count": 5}]`,
	}[random.IntN(8)]
	m.run(random, fmt.Sprintf(`{"network": {"model": %s, "nodes": %d}, "seed": %d, %s}`, model, m.scale*(300+random.IntN(1700)), random.IntN(1000), rest))
}

func (m *mix) runUpload(random *rand.Rand) {
	var file strings.Builder
	file.WriteString("source,target,weight,time\n")
	for i, nodes := 0, m.scale*(10+random.IntN(200)); i < m.scale*1500; i++ {
		fmt.Fprintf(&file, "n%d,n%d,%d,%d\n", random.IntN(nodes), random.IntN(nodes), 1+random.IntN(9), 20*(i/20))
	}
	kind := random.IntN(4)
	id, _ := m.ask(http.MethodPost, "/api/networks?"+[]string{"", "weights=weight", "directed=1", "times=time"}[kind], file.String())
	if id != "" {
		m.note("upload")
		m.run(random, `{"network": {"id": "`+id+`"`+[]string{`, "weights": "weight"`, "", "", ""}[kind]+`}, "method": "qs"}`)
		m.ask(http.MethodDelete, "/api/networks/"+id, "")
	}
}

func (m *mix) playLab(random *rand.Rand) {
	conn, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(m.url, "http")+"/api/lab", nil)
	if err != nil {
		m.t.Error(err)
		return
	}
	response.Body.Close()
	defer conn.Close()
	network := fmt.Sprintf(`"model": "complete", "nodes": %d`, 500+random.IntN(1200))
	if random.IntN(2) == 0 {
		network = fmt.Sprintf(`"model": "ba", "nodes": %d`, m.scale*(300+random.IntN(1700)))
	}
	err = conn.WriteMessage(websocket.TextMessage, []byte(`{"type": "open", "immune": [0], "study": {"network": {`+network+`}}}`))
	_ = conn.SetReadDeadline(time.Now().Add(time.Duration(1+random.IntN(4)) * time.Second))
	for err == nil {
		var message struct{ Type, Error string }
		if err = conn.ReadJSON(&message); err == nil && message.Type != "frame" {
			if m.note("Lab " + message.Type); message.Error != "" && !clearRefusal.MatchString(message.Error) {
				m.t.Error(message.Error)
			}
		}
	}
}

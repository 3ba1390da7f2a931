package runs

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"

	"sislab/server/internal/access"
	"sislab/server/store"
	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/report"
)

// The pages that start runs.
const (
	thresholds = "thresholds"
	compare    = "compare"
	scaling    = "scaling"
	lesson     = "lesson"
)

// Start stores a study and begins to run it. If from names a run, whatever of
// its work fits is not done again. With no page, the study decides.
func (m *Manager) Start(by access.Person, s study.Study, page, from string) (*State, error) {
	if !slices.Contains([]string{"", thresholds, compare, scaling, lesson}, page) {
		return nil, param.Errorf("page", "there is no page %.40q: choose thresholds, compare, scaling or lesson", page)
	}
	s, claim, err := m.config.Admit(by, s)
	if err != nil {
		return nil, err
	}
	r := describe(by, s)
	r.Page, r.Status = cmp.Or(page, r.Page), running
	result, err := blank(s)
	if err != nil {
		return nil, err
	}

	m.changing.Lock()
	defer m.changing.Unlock()
	if err := m.room(by); err != nil {
		return nil, err
	}
	if err := m.add(r, s, result); err != nil {
		return nil, err
	}
	m.inherit(r.ID, from)
	return m.launch(r, s, claim), nil
}

// Import stores a result that was made elsewhere.
func (m *Manager) Import(by access.Person, result *study.Result) (*State, error) {
	var r store.Run
	var encoded []byte
	err := guard(func() (err error) {
		r = describe(by, result.Study)
		r.Headline = report.Of(result).Headline
		encoded, err = json.Marshal(result)
		return err
	})
	if err != nil {
		return nil, param.Errorf("", "this result's parts do not fit together: make it again with `sislab run`")
	}
	progress := study.Progress{}
	if r.Status = stopped; result.Finished {
		r.Status, progress.Fraction = done, 1
	}
	if r.Progress, err = json.Marshal(progress); err != nil {
		return nil, err
	}
	if err := m.add(r, result.Study, encoded); err != nil {
		return nil, err
	}
	return m.State(r.ID)
}

func (m *Manager) add(r store.Run, s study.Study, result []byte) error {
	encoded, err := json.Marshal(s)
	if err != nil {
		return err
	}
	return m.store.AddRun(r, encoded, result)
}

func describe(by access.Person, s study.Study) store.Run {
	title := s.Method
	for _, method := range study.Methods() {
		if method.Name == s.Method {
			title, _, _ = strings.Cut(method.Title, ",") // without its symbol
		}
	}
	if label := s.DynamicsRow().Label; label != "" {
		title += ", " + label
	}
	network := Name(networkOf(s))
	progress, _ := json.Marshal(study.Progress{}) // zeros encode
	return store.Run{
		ID: strings.ToLower(rand.Text()[:12]), Name: cmp.Or(Name(s.Name), Name(title+": "+network)), Page: pageFor(s),
		Owner: by.ID, Created: time.Now().UTC().Truncate(time.Millisecond),
		Method: s.Method, Network: network, Upload: s.Network.ID, Progress: progress,
	}
}

var nodeCount = regexp.MustCompile(`N = [\d,]*\d`)

// networkOf describes a study's network, with the range of its sizes.
func networkOf(s study.Study) string {
	if len(s.Sizes) < 2 {
		return s.Network.String()
	}
	sizes := "N = " + humanize.Comma(int64(slices.Min(s.Sizes))) + " to " + humanize.Comma(int64(slices.Max(s.Sizes)))
	return nodeCount.ReplaceAllLiteralString(s.Network.String(), sizes)
}

// pageFor returns the page that suits a study.
func pageFor(s study.Study) string {
	switch {
	case len(s.Sizes) > 1:
		return scaling
	case len(s.Immunize) > 1 || s.Drawn:
		return compare
	}
	return thresholds
}

// Page returns the page that shows the run. A lesson's run opens in the workbench.
func (s *State) Page() string {
	if s.record.Page != lesson {
		return s.record.Page
	}
	if result, err := s.Result(); err == nil {
		return pageFor(result.Study)
	}
	return thresholds
}

// Name makes one line of at most 200 characters out of what a person typed.
// Markup stays as it is: whoever shows a name treats it as text.
func Name(text string) string {
	const longest = 200
	line := []rune(strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)))
	if len(line) > longest {
		line = append(line[:longest-1], '…')
	}
	return string(line)
}

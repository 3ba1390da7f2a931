package format_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/theory"
)

// eachPublicFile visits the rows of a folder's expected.tsv, with the content of the file that each
// names. The expected values were computed with NetworkX and come with the files.
func eachPublicFile(t *testing.T, folder string, check func(t *testing.T, content string, row map[string]string)) {
	t.Helper()
	folder = filepath.Join("../../../../shared", folder)
	data, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Skip("the public network files are not here")
	}
	table := csv.NewReader(bytes.NewReader(data))
	table.Comma = '\t'
	rows := must(table.ReadAll())
	for _, cells := range rows[1:] {
		t.Run(cells[0], func(t *testing.T) {
			content := must(os.ReadFile(filepath.Join(folder, cells[0])))
			if testing.Short() && len(content) > 200_000 {
				t.Skip("large")
			}
			row := map[string]string{}
			for c, name := range rows[0] {
				row[name] = cells[c]
			}
			check(t, string(content), row)
		})
	}
}

// hasCounts compares those of the counts that the row gives.
func hasCounts(t *testing.T, g *network.Graph, row map[string]string) bool {
	t.Helper()
	for name, got := range map[string]int{"nodes": g.Nodes(), "edges": g.Edges(), "kmax": g.Degree(0), "giant_nodes": g.Components().Giant} {
		if want, given := row[name]; given && strconv.Itoa(got) != want {
			t.Logf("%s = %d, want %s", name, got, want)
			return false
		}
	}
	return true
}

func TestPublicFiles(t *testing.T) {
	eachPublicFile(t, "networks", func(t *testing.T, content string, row map[string]string) {
		g, _, err := read(content, format.Options{})
		if err != nil || !hasCounts(t, g, row) {
			t.Fatal("misread:", err)
		}
		squares := 0
		for v := range g.Nodes() {
			squares += g.Degree(v) * g.Degree(v)
		}
		if got := strconv.FormatFloat(float64(squares)/float64(g.Nodes()), 'g', 10, 64); got != row["mean_k2"] {
			t.Errorf("<k²> = %s, want %s", got, row["mean_k2"])
		}
	})
}

func TestMorePublicFiles(t *testing.T) {
	eachPublicFile(t, "networks/more", func(t *testing.T, content string, row map[string]string) {
		g, report, err := read(content, format.Options{Name: row["file"]})
		if _, where, needed := strings.Cut(row["note"], "needs --where "); needed && err == nil {
			where = strings.Trim(where, "'")
			if !report.Ambiguous || report.Alternatives[0].Where != where {
				t.Errorf("%s is not asked for: %+v", where, report)
			}
			g, _, err = read(content, format.Options{Where: where})
		}
		if err != nil || !hasCounts(t, g, row) {
			t.Fatal("misread:", err)
		}
		if got, want := must(theory.Leading(t.Context(), g)).Value, must(strconv.ParseFloat(row["lambda1"], 64)); math.Abs(got/want-1) > 1e-6 {
			t.Errorf("Λ₁ = %v, want %v", got, want)
		}
	})
}

func TestPlainPublicFilesAreNotFlagged(t *testing.T) {
	plain := strings.Fields(`tij_SFHH.dat detailed_list_of_contacts_Hospital.dat_.gz primaryschool.csv.gz sciencegallery_infectious_contacts.tgz HighSchool2013_contactdiaries_network.csv.gz
		USairport500.txt gallery01.tsv sexual_contacts.dat email-Eu-core.txt lesmis.graph hep-th.graph`)
	for _, folder := range []string{"networks", "networks/more"} {
		eachPublicFile(t, folder, func(t *testing.T, content string, row map[string]string) {
			if !slices.Contains(plain, row["file"]) {
				return
			}
			if _, report, err := read(content, format.Options{}); err != nil || report.Ambiguous {
				t.Error(report.Reading, err)
			}
		})
	}
}

// A row's or_else allows a flag in place of the right reading, which must then be on offer.
func TestFilesThatPeopleHaveTroubleWith(t *testing.T) {
	eachPublicFile(t, "inputs", func(t *testing.T, content string, row map[string]string) {
		g, report, err := read(content, format.Options{Name: row["file"]})
		if err != nil {
			t.Fatal(err)
		}
		if hasCounts(t, g, row) {
			return
		}
		offered := slices.ContainsFunc(report.Alternatives, func(a format.Alternative) bool {
			g, _, err := read(content, taking(a))
			return err == nil && hasCounts(t, g, row)
		})
		if !strings.HasPrefix(row["or_else"], "flagged") || !report.Ambiguous || !offered {
			t.Errorf("misread: %+v", report)
		}
	})
}

package export_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheReportIsOneFileAndKeepsMarkupAsText(t *testing.T) {
	const hostile = `</script><img src=x>`
	result := run(t, stationary+`, "name": "`+hostile+`", "drawn": true, "immunize": [{"strategy": "none"}, {"strategy": "degree", "count": 1}]`)
	result.Curves[1].Label, result.Drawing.Nodes[0].Label, result.Warnings = hostile, hostile, []string{hostile}
	page := write(t, "html", "", result)
	if strings.Contains(page, "<img src=x") || !strings.Contains(page, "&lt;/script&gt;&lt;img") || !strings.Contains(page, "The method: Quasi-stationary") {
		t.Error("it holds a name as markup, or lacks the name or the method")
	}
	for _, link := range regexp.MustCompile(`(?:src|href)="([^"]{0,5})|url\(["']?([^)]{0,5})`).FindAllStringSubmatch(page, -1) {
		if link[1]+link[2] != "data:" {
			t.Errorf("it refers to %s", link[0])
		}
	}
	if figure := write(t, "svg", "maps@0.3", result); strings.Count(figure, "at λ = 0.3") < 2 {
		t.Error("the figure lacks a map")
	}
}

package archive

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	clutter = regexp.MustCompile(`(^|/)(__macosx/|_success$|\.[^/.]|~\$|(read[ _-]?me|(notes|about|info|cover)$|licen[cs]e|copying|citation|changelog|thumbs\.db|gprops\.|meta\.|ent\.|rel\.)[^/]*$)|` +
		`\.(md|rst|html?|pdf|docx?|rtf|png|jpe?g|gif|svg|eps|bib|py|r|m|ipynb|clu|vec|per|nam|ini)$`)
	nodeTable  = regexp.MustCompile(`node|vertex|vertices|metadata|attribute`)
	edgeTable  = regexp.MustCompile(`^out\.|edge|link|tij|ties|arcs|adj|matrix`)
	ownFormats = regexp.MustCompile(`\.(graphml|gexf|gml|net|paj|mtx|dot|gv|dl|gdf|tgf|lgl|sif|xgmml)(\.gz|\.bz2)?$`)
)

// rank says how likely a file or sheet of this name is to hold the network.
func rank(name string) int {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	switch base := path.Base(name); {
	case clutter.MatchString(name):
		return 0
	case ownFormats.MatchString(base):
		return 4
	case edgeTable.MatchString(base):
		return 3
	case nodeTable.MatchString(base):
		return 1
	}
	return 2
}

// Choice is what to read from a bundle.
type Choice struct {
	Network Member
	Rivals  []string // the names of members that are as likely
	Nodes   *Member  // a table of nodes beside it, if there is exactly one
	// Series holds Network and its rivals in order, if their names differ only in numbers or weekdays.
	Series []Member
	Parts  bool // their names say that they are parts of a whole
}

// Pick chooses by the members' names, then by their size, then by their order.
func Pick(members []Member) (Choice, bool) {
	ranks := map[string]int{}
	members = slices.DeleteFunc(slices.Clone(members), func(m Member) bool {
		ranks[m.Name] = rank(m.Name)
		return m.Size == 0 || ranks[m.Name] == 0
	})
	if len(members) == 0 {
		return Choice{}, false
	}
	slices.SortStableFunc(members, func(a, b Member) int {
		return cmp.Or(cmp.Compare(ranks[b.Name], ranks[a.Name]), cmp.Compare(b.Size, a.Size))
	})
	c := Choice{Network: members[0]}
	var tables []Member
	for _, m := range members[1:] {
		if ranks[m.Name] >= min(ranks[c.Network.Name], 3) {
			c.Rivals = append(c.Rivals, m.Name)
		} else if ranks[m.Name] == 1 && path.Dir(m.Name) == path.Dir(c.Network.Name) {
			tables = append(tables, m)
		}
	}
	if len(tables) == 1 {
		c.Nodes = &tables[0]
	}
	c.Series = seriesOf(members[:1+len(c.Rivals)])
	c.Parts = c.Series != nil && partName.MatchString(strings.ToLower(c.Network.Name))
	return c, true
}

var (
	weekdays = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
	counting = regexp.MustCompile(`\d+|` + strings.Join(weekdays, "|"))
	partName = regexp.MustCompile(`(^|[^a-z])(part|chunk|shard|batch|day|week|month|hour|wave)s?[^a-z]|(19|20)\d\d[-_.]?[01]\d|` + strings.Join(weekdays, "|"))
)

// HasOwnIDs reports whether a file of that name numbers its nodes by itself, so that they need not be another's.
func HasOwnIDs(name string) bool {
	name = strings.ToLower(name)
	return ownFormats.MatchString(name) || strings.HasSuffix(name, ".npy")
}

func seriesOf(members []Member) []Member {
	pattern := func(m Member) string { return counting.ReplaceAllString(strings.ToLower(m.Name), "#") }
	if len(members) < 2 || slices.ContainsFunc(members, func(m Member) bool { return pattern(m) != pattern(members[0]) }) {
		return nil
	}
	const widest = 20 // digits, to which numbers are padded so that 2 comes before 10
	keys := map[string]string{}
	for _, m := range members {
		keys[m.Name] = counting.ReplaceAllStringFunc(strings.ToLower(m.Name), func(count string) string {
			if day := slices.Index(weekdays, count); day >= 0 {
				count = strconv.Itoa(day)
			}
			return strings.Repeat("0", max(widest-len(count), 0)) + count
		})
	}
	return slices.SortedFunc(slices.Values(members), func(a, b Member) int { return strings.Compare(keys[a.Name], keys[b.Name]) })
}

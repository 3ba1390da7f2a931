// Package syntax reads the formats that have a grammar of their own, one file
// for each. Every reader streams decoded text into a draft, and comes with a
// function that recognises its format from the beginning of a file.
package syntax

import "bytes"

// firstContent returns head from its first line that is neither blank nor starts
// with one of the comment marks, cut to a length that is cheap to match.
func firstContent(head []byte, marks ...string) []byte {
next:
	for {
		head = bytes.TrimSpace(head)
		for _, mark := range marks {
			if bytes.HasPrefix(head, []byte(mark)) {
				_, head, _ = bytes.Cut(head, []byte("\n"))
				continue next
			}
		}
		return head[:min(len(head), 16<<10)]
	}
}

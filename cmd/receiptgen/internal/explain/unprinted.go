package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/envelope"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// search finds the values that a document does without, by rendering it without them. So it
// needs to know no template and no plugin, and is not fooled by a "4" that is printed for another reason.
type search struct {
	render   func() string // the input as it now stands
	order    *jsontree.Node
	document string // with every value
	trials   int    // that are left
}

// value is a value of the order that may not be printed.
type value struct {
	*rule.Spot
	isInText bool // the document has the same text
}

func newSearch(ctx context.Context, renderer receiptgen.Renderer, input []byte) (*search, error) {
	const mostTrials, mostBytes = 400, 20 << 20 // over all trials, so that a large order is not slow
	root, err := jsontree.Read(input)
	if err != nil {
		return nil, err
	}
	s := &search{order: envelope.Unwrap(root), trials: min(mostTrials, 1+mostBytes/len(input))}
	if inner := s.order.Get("order"); inner != nil && inner.IsContainer() {
		s.order = envelope.Unwrap(inner)
	}
	openAll(s.order, 0)
	s.render = func() string {
		var page strings.Builder
		_, _ = renderer.Render(ctx, &page, root.Append(nil)) // one that fails is empty, and so differs
		return page.String()
	}
	s.document = s.render()
	return s, nil
}

// openAll replaces text that holds JSON by what it holds, so that one value of it can be taken out.
func openAll(n *jsontree.Node, depth int) {
	if depth < limit.Nesting/2 { // what it holds may be as deep again
		*n = *n.Opened()
	}
	for i := range n.Kids {
		openAll(&n.Kids[i], depth+1)
	}
}

// candidates returns the values that are not plainly in the document's text, and counts those that it passes over.
func (s *search) candidates(text string, all bool) (values []value, leftOut int) {
	const shortestTelling = 8 // a shorter text may be there by chance
	text = folded(text)
	seen := map[string]bool{}
	for spot := range rule.Values(s.order) {
		own := folded(plaintext.StripTags(spot.Node.Text))
		isInText, isKnown := seen[own]
		if !isKnown {
			isInText = strings.Contains(text, own)
			seen[own] = isInText
		}
		switch {
		case isInText && (len(own) >= shortestTelling || isInAddress(spot)):
		case all || isOfInterest(spot):
			values = append(values, value{spot, isInText})
		case !isModelled(spot):
			leftOut++
		}
	}
	return values, leftOut
}

func folded(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

// unprinted halves the values until the document is the same without them.
func (s *search) unprinted(values []value) []value {
	switch {
	case len(values) == 0:
		return nil
	case s.trials == 0:
		return slices.DeleteFunc(slices.Clone(values), func(v value) bool { return v.isInText })
	case s.isSameWithout(values):
		return values
	case len(values) == 1:
		return nil
	}
	half := len(values) / 2
	return slices.Concat(s.unprinted(values[:half]), s.unprinted(values[half:]))
}

func (s *search) isSameWithout(values []value) bool {
	s.trials--
	kept := make([]jsontree.Node, len(values))
	for i, v := range values {
		kept[i] = *v.Node
		*v.Node = jsontree.Node{Key: v.Node.Key}
	}
	isSame := s.render() == s.document
	for i, v := range values {
		*v.Node = kept[i]
	}
	return isSame
}

// Entry is a path that is ready for a store file, with the first of the values that it finds.
type Entry struct {
	Path   string `json:"path"`
	Values string `json:"values"`
}

// entriesOf has an entry for each path. What plugins have added comes first.
func entriesOf(values []value) []Entry {
	values = slices.Clone(values)
	rank := func(v value) int {
		if isModelled(v.Spot) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(values, func(a, b value) int { return cmp.Compare(rank(a), rank(b)) })
	var entries []Entry
	texts := map[string][]string{}
	for _, v := range values {
		path := rule.InYAML(v.Path())
		if texts[path] == nil {
			entries = append(entries, Entry{Path: path})
		}
		texts[path] = append(texts[path], v.Node.Text)
	}
	for i := range entries {
		entries[i].Values = summarize(slices.Compact(texts[entries[i].Path]))
	}
	return entries
}

func summarize(texts []string) string {
	const mostShown, longest = 3, 80
	var shown []string
	for _, text := range texts[:min(len(texts), mostShown)] {
		text = strings.Join(strings.Fields(text), " ")
		if utf8.RuneCountInString(text) > longest {
			text = string([]rune(text)[:longest]) + "…"
		}
		shown = append(shown, text)
	}
	if more := len(texts) - len(shown); more > 0 {
		shown = append(shown, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(shown, " | ")
}

package rule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// Set is what a store file has under plugins: rules, and the names of files of rules.
// It has functions and no methods, since package order exports it.
type Set struct{ entries []entry }

// entry is a rule, or a file with its rules once it has been read.
type entry struct {
	file   string
	isRead bool
	rules  []*Rule
}

// ParseSet reads one.
func ParseSet(n *jsontree.Node) (set Set, err error) {
	for _, item := range itemsOf(n) {
		if item.Kind == jsontree.String {
			set.entries = append(set.entries, entry{file: item.Text})
			continue
		}
		r, err := parse(&item)
		if err != nil {
			return Set{}, err
		}
		set.entries = append(set.entries, entry{isRead: true, rules: []*Rule{r}})
	}
	return set, nil
}

// itemsOf lets one item stand without the list around it.
func itemsOf(list *jsontree.Node) []jsontree.Node {
	if list.Kind == jsontree.Array || list.IsEmpty() {
		return list.Kids
	}
	return []jsontree.Node{*list}
}

// ParseFile reads a file that holds a list of rules, alone or under the key plugins.
// doubts are what looks like a mistake that loses text.
func ParseFile(name, source string) (rules []*Rule, doubts []string, err error) {
	root, doubts, err := jsontree.ParseSettings(source)
	if err != nil {
		return nil, nil, err
	}
	for _, item := range itemsOf(cmp.Or(root.Get("plugins"), root)) {
		if item.Kind == jsontree.String {
			return nil, nil, fmt.Errorf("line %d: %.60q is no rule; only the store file can name a file of rules", item.Line, item.Text)
		}
		r, err := parse(&item)
		if err != nil {
			return nil, nil, err
		}
		r.File = name
		rules = append(rules, r)
	}
	return rules, append(doubts, root.Repeats()...), nil
}

// Files returns the names of the files, as they were written.
func Files(set Set) (names []string) {
	for _, e := range set.entries {
		if e.file != "" {
			names = append(names, e.file)
		}
	}
	return names
}

// WithFiles returns the set with the rules of each of its files.
func WithFiles(set Set, read func(name string) ([]*Rule, error)) (_ Set, err error) {
	entries := slices.Clone(set.entries)
	for i, e := range entries {
		if e.isRead {
			continue
		}
		if entries[i].rules, err = read(e.file); err != nil {
			return Set{}, err
		}
		entries[i].isRead = true
	}
	return Set{entries}, nil
}

// All returns the rules in their order, and the files that have not been read.
func All(set Set) (rules []*Rule, unread []string) {
	for _, e := range set.entries {
		rules = append(rules, e.rules...)
		if !e.isRead {
			unread = append(unread, e.file)
		}
	}
	return rules, unread
}

// Node returns the set as ParseSet reads it, with each file that has been read replaced by its rules.
func Node(set Set) jsontree.Node {
	n := jsontree.Node{Kind: jsontree.Array}
	for _, e := range set.entries {
		if !e.isRead {
			n.Kids = append(n.Kids, jsontree.Node{Kind: jsontree.String, Text: e.file})
		}
		for _, r := range e.rules {
			n.Kids = append(n.Kids, r.source)
		}
	}
	return n
}

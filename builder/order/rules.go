package order

import (
	"fmt"
	"os"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/rule"
)

// Rules are what a store file has under plugins. ParseStore and ReadStore make them.
type Rules = rule.Set

// decodeStoreType is decodeOwnType for a store that the shop or a program gives, and that may so have rules.
func (b *Bundle) decodeStoreType(n *jsontree.Node, target any) (handled bool, err error) {
	if rules, ok := target.(*Rules); ok {
		*rules, err = rule.ParseSet(n)
		return true, err
	}
	return b.decodeOwnType(n, target)
}

// readRuleFiles reads the files that plugins names, from the store file's folder.
func (s *Store) readRuleFiles(dir string) (err error) {
	s.Plugins, err = rule.WithFiles(s.Plugins, func(name string) ([]*rule.Rule, error) {
		rules, doubts, err := readRuleFile(dir, name)
		for _, doubt := range doubts {
			s.Warnings = append(s.Warnings, fmt.Sprintf("store: plugins: %s: %s", name, doubt))
		}
		return rules, err
	})
	return jsontree.At("plugins", err)
}

func readRuleFile(dir, name string) (rules []*rule.Rule, doubts []string, err error) {
	path, err := pathFrom(dir, name)
	if err != nil {
		return nil, nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	source, guess, err := plaintext.ReadFile(data)
	if err == nil {
		rules, doubts, err = rule.ParseFile(name, source)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, guess.Explain(err))
	}
	return rules, append(doubts, guess.Warnings()...), nil
}

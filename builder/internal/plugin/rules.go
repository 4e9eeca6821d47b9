package plugin

import (
	"embed"
	"fmt"
	"slices"
	"sync"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/rule"
)

//go:embed rules
var ruleFiles embed.FS

// builtInRules come in the order of their files' names.
var builtInRules = sync.OnceValue(func() (rules []*rule.Rule) {
	files, _ := ruleFiles.ReadDir("rules") // embedded, and parsed by the tests
	for _, file := range files {
		source, _ := ruleFiles.ReadFile("rules/" + file.Name())
		parsed, _, _ := rule.ParseFile(file.Name(), string(source))
		rules = append(rules, parsed...)
	}
	for _, r := range rules {
		r.IsBuiltIn = true
	}
	return rules
})

// Find applies the shop's rules to a parsed or completed bundle, and then ours.
func Find(bundle *order.Bundle) *rule.Facts {
	own, unread := rule.All(bundle.Store.Plugins)
	facts := rule.Apply(slices.Concat(own, builtInRules()), bundle.Tree())
	for _, file := range unread {
		facts.Warnings = append(facts.Warnings, fmt.Sprintf("store: plugins: %.60q was not read; only order.ReadStore reads files of rules", file))
	}
	return facts
}

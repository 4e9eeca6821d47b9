package engine

import (
	"fmt"
	"slices"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Analysis is what compiling a template found out about it.
type Analysis struct {
	Root     *schema.Field
	Usage    schema.Usage
	Findings []*Finding
}

// maxFindings is more than anyone reads in one go.
const maxFindings = 500

// Report notes a finding, once.
func (a *Analysis) Report(at Position, severity Severity, format string, args ...any) {
	if len(a.Findings) >= maxFindings && (severity != Fatal || a.FirstFatal() != nil) {
		return
	}
	finding := Finding{Position: at, Severity: severity, Message: fmt.Sprintf(format, args...)}
	if !slices.ContainsFunc(a.Findings, func(known *Finding) bool { return *known == finding }) {
		a.Findings = append(a.Findings, &finding)
	}
}

// FirstFatal returns the first finding that stops the template, or nil.
func (a *Analysis) FirstFatal() *Finding {
	for _, finding := range a.Findings {
		if finding.Severity == Fatal {
			return finding
		}
	}
	return nil
}

// Member returns a field of parent and marks it as used. It returns nil for an
// unknown name, which it reports unless parent may hold any.
func (a *Analysis) Member(parent *schema.Field, name string, at Position, severity Severity) *schema.Field {
	if field := parent.Member(name); field != nil {
		a.Usage[field] = true
		return field
	}
	if len(a.Findings) >= maxFindings {
		return nil
	}
	switch hint := suggest.Hint(name, parent.Names()); {
	case parent.Open && hint == "":
	case parent.Kind == schema.List:
		a.Report(at, severity, "no field %q in the list %s; loop over it, or pick one item", name, parent.Name)
	case parent.Kind != schema.Object:
		a.Report(at, severity, "no field %q in %s, which is a single value", name, parent.Name)
	default:
		a.Report(at, severity, "no field %q%s", name, hint)
	}
	return nil
}

// Printed checks a field that is written out as it is.
func (a *Analysis) Printed(field *schema.Field, at Position) {
	switch {
	case field == nil:
	case field.Kind == schema.Money:
		a.Report(at, Advice, "%q prints a raw amount; did you mean %q?", field.Name, field.Name+"_display")
	case field.Kind == schema.Object || field.Kind == schema.List:
		a.Usage.AddAll(field)
		a.Report(at, Advice, "%q is no single value; print one of its fields or items", field.Name)
	}
}

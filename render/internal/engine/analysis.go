package engine

import (
	"slices"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// Analysis is what compiling a template found out about it.
type Analysis struct {
	Root     *schema.Field
	Usage    schema.Usage
	Findings []*source.Finding
	Fatal    *source.Finding // the first that stops the template
	// UnknownNames has the name that a finding is about, where that is no field.
	UnknownNames map[*source.Finding]string
	// NotInWCPOS has the paths of the fields to warn of, where a template is meant for WCPOS.
	NotInWCPOS map[*schema.Field]string
}

// maxFindings is more than anyone reads in one go.
const maxFindings = 500

// Report notes a finding, once.
func (a *Analysis) Report(at source.Position, severity Severity, format string, args ...any) {
	if len(a.Findings) >= maxFindings && (severity != Fatal || a.Fatal != nil) {
		return
	}
	finding := at.Finding(format, args...)
	finding.Warning = severity == Advice
	if severity == Fatal && a.Fatal == nil {
		a.Fatal = finding
	}
	if !slices.ContainsFunc(a.Findings, func(known *source.Finding) bool { return *known == *finding }) {
		a.Findings = append(a.Findings, finding)
	}
}

// Member returns a field of parent and marks it as used. It returns nil for an
// unknown name, which it reports unless parent may hold any.
func (a *Analysis) Member(parent *schema.Field, name string, at source.Position, severity Severity) *schema.Field {
	if field := parent.Member(name); field != nil {
		a.Usage[field] = true
		if path := a.NotInWCPOS[field]; path != "" {
			a.Report(at, Advice, "WCPOS has no field %q", path)
		}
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
		a.ReportUnknown(at, severity, name, hint)
	}
	return nil
}

// Printed checks a field that is written out as it is.
func (a *Analysis) Printed(field *schema.Field, at source.Position) {
	switch {
	case field == nil:
	case field.Kind == schema.Money:
		a.Report(at, Advice, "%q prints a raw amount; did you mean %q?", field.Name, field.Name+"_display")
	case field.Kind == schema.Object || field.Kind == schema.List:
		a.Usage.AddAll(field)
		a.Report(at, Advice, "%q is no single value; print one of its fields or items", field.Name)
	}
}

// ReportUnknown is Report for a name that is no field.
func (a *Analysis) ReportUnknown(at source.Position, severity Severity, name, hint string) {
	before := len(a.Findings)
	a.Report(at, severity, "no field %q%s", name, hint)
	if len(a.Findings) == before {
		return
	}
	if a.UnknownNames == nil {
		a.UnknownNames = map[*source.Finding]string{}
	}
	a.UnknownNames[a.Findings[before]] = name
}

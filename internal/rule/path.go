package rule

import (
	"errors"
	"fmt"
	"strings"
)

// Paths are one path, or a list of them.
type Paths struct{ List []Path }

func (p Paths) isEmpty() bool { return len(p.List) == 0 }

// Path leads from a place in an order to the values below it.
type Path struct {
	text  string
	start start
	steps []string // names, in which * stands for any text
}

type start uint8

const (
	atPlace start = iota
	atOrder
	atKey // it is the place's name, and leads nowhere
)

func (p Path) String() string { return p.text }

// metaStep leads from a record to its meta values, by their keys.
const metaStep = "meta"

func parsePath(text string) (Path, error) {
	text = strings.TrimSpace(text)
	path := Path{text: text}
	rest := strings.TrimPrefix(text, ".")
	switch {
	case text == "":
		return path, errors.New("is empty; write a path, such as meta._my_key")
	case text == ".":
		return path, nil
	case text == "$key":
		path.start = atKey
		return path, nil
	case text == "$":
		path.start = atOrder
		return path, nil
	case strings.HasPrefix(text, "$."):
		path.start = atOrder
		rest = text[len("$."):]
	case strings.HasPrefix(text, "$"):
		return path, fmt.Errorf("%.60q is no path; write $key, or $. before a path from the order", text)
	}
	var err error
	if path.steps, err = splitSteps(rest); err != nil {
		return path, fmt.Errorf("%.60q %w", text, err)
	}
	return path, nil
}

// splitSteps cuts a path at the dots that are not in double quotes.
func splitSteps(text string) (steps []string, err error) {
	var name strings.Builder
	isQuoted := false
	for _, r := range text + "." {
		isMetaKey := len(steps) > 0 && steps[len(steps)-1] == metaStep
		switch {
		case r == '"':
			isQuoted = !isQuoted
		case isQuoted:
			name.WriteRune(r)
		case r == '[' && !isMetaKey:
			return nil, errors.New("has a bracket; write an item as line_items.0, and each as line_items.*")
		case r != '.':
			name.WriteRune(r)
		case name.Len() == 0:
			return nil, errors.New("has a dot that no name follows")
		default:
			steps = append(steps, name.String())
			name.Reset()
		}
	}
	if isQuoted {
		return nil, errors.New("has a double quote that is not closed")
	}
	return steps, nil
}

// Step writes a name as a part of a path.
func Step(name string) string {
	name = strings.ReplaceAll(name, `"`, "*")
	if strings.ContainsAny(name, ".[") || strings.HasPrefix(name, "$") || name != strings.TrimSpace(name) {
		return `"` + name + `"`
	}
	if name == "" {
		return "*"
	}
	return name
}

// MetaPath returns the path of a meta key.
func MetaPath(key string) string { return metaStep + "." + Step(key) }

// InYAML puts a path in single quotes where YAML needs them.
func InYAML(path string) string {
	if strings.ContainsAny(path, `"',:?#[]{}`) || strings.IndexAny(path, "*&!|>%@`-") == 0 {
		return "'" + strings.ReplaceAll(path, "'", "''") + "'"
	}
	return path
}

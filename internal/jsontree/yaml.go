package jsontree

import (
	"errors"
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/receiptgen/receiptgen/internal/limit"
)

// maxYAMLValues stops aliases that multiply each other.
const maxYAMLValues = 100_000

// ParseYAML reads a YAML document. Scalars stay as typed, so that the postcode
// 01234 and the country NO are not taken for a number and a boolean.
func ParseYAML(source string) (*Node, error) {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(source), &document); err != nil {
		return nil, errors.New("not valid YAML: " + strings.TrimPrefix(err.Error(), "yaml: "))
	}
	if len(document.Content) == 0 {
		return &Node{}, nil
	}
	count := 0
	root, err := fromYAML(document.Content[0], 0, &count)
	return &root, err
}

func fromYAML(source *yaml.Node, depth int, count *int) (Node, error) {
	if *count++; *count > maxYAMLValues {
		return Node{}, fmt.Errorf("over the limit of %d values in a YAML file", maxYAMLValues)
	}
	if depth > limit.Nesting {
		return Node{}, ErrTooDeep
	}
	node, step := Node{Kind: Array}, 1
	switch source.Kind {
	case yaml.AliasNode:
		return fromYAML(source.Alias, depth+1, count)
	case yaml.ScalarNode:
		if source.Tag == "!!null" {
			return Node{}, nil
		}
		return Node{Kind: String, Text: source.Value}, nil
	case yaml.MappingNode:
		node.Kind = Object
		step = 2
	}
	for i := step - 1; i < len(source.Content); i += step {
		kid, err := fromYAML(source.Content[i], depth+1, count)
		if err != nil {
			return Node{}, err
		}
		if node.Kind == Object {
			kid.Key = source.Content[i-1].Value
		}
		node.Kids = append(node.Kids, kid)
	}
	return node, nil
}

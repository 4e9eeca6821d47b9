package jsontree

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/receiptgen/receiptgen/internal/limit"
)

// maxYAMLValues stops aliases that multiply each other.
const maxYAMLValues = 100_000

// ParseSettings reads a file that people write, as JSON or as YAML. Its nodes have their lines.
func ParseSettings(source string) (root *Node, doubts []string, err error) {
	switch start := strings.TrimSpace(source); {
	case start == "":
		return nil, nil, errors.New("the file is empty")
	case start[0] == '{' || start[0] == '[':
		root, err = parseFromLine(source, 1)
		return root, nil, err
	}
	return ParseYAML(source)
}

// ParseYAML reads a YAML document. Scalars stay as typed, so that the postcode
// 01234 and the country NO are not taken for a number and a boolean.
// doubts are what is valid YAML, and yet looks like a slip that loses text.
func ParseYAML(source string) (root *Node, doubts []string, err error) {
	decoder := yaml.NewDecoder(strings.NewReader(source))
	var document yaml.Node
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return &Node{}, nil, nil
	} else if err != nil {
		return nil, nil, explainYAML(source, err)
	}
	count := 0
	tree, err := fromYAML(document.Content[0], 0, &count)
	tree.Line = int32(document.Content[0].Line)
	return &tree, append(doubtsAbout(&document), doubtsAboutTheRest(decoder)...), err
}

func fromYAML(source *yaml.Node, depth int, count *int) (Node, error) {
	*count++
	if *count > maxYAMLValues {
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
		kid.Line = int32(source.Content[i].Line)
		if node.Kind == Object {
			kid.Key = source.Content[i-1].Value
			kid.Line = int32(source.Content[i-1].Line)
		}
		node.Kids = append(node.Kids, kid)
	}
	return node, nil
}

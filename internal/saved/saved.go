// Package saved decodes the versioned JSON files that are not instances: results,
// counterexamples and answers.
package saved

import (
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"
)

// Decode decodes a JSON text whose "format" key must be the given one. With an
// error comes the line at fault, or 0 if no one line is.
func Decode[T any](text, format string) (value T, line int, err error) {
	err = checkFormat(text, format)
	if err == nil {
		err = json.Unmarshal([]byte(text), &value)
	}
	lineAt := func(offset int64) int { return 1 + strings.Count(text[:min(len(text), int(offset))], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return value, lineAt(syntax.Offset), fmt.Errorf("the JSON is broken or cut short: %w", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return value, lineAt(mismatch.Offset), fmt.Errorf("%q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	}
	return value, 0, err
}

func checkFormat(text, format string) error {
	var head struct {
		Format string `json:"format"`
	}
	if err := json.Unmarshal([]byte(text), &head); err != nil || head.Format == format {
		return err
	}
	kind, version := path.Split(format)
	ours, _ := strconv.Atoi(version)
	theirs, _ := strconv.Atoi(strings.TrimPrefix(head.Format, kind))
	if theirs > ours {
		return fmt.Errorf("%s is newer than this release, which reads up to %s", head.Format, format)
	}
	return fmt.Errorf("the format is %q, and must be %q", head.Format, format)
}

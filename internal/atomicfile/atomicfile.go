// Package atomicfile replaces files wholly or not at all.
package atomicfile

import (
	"errors"
	"fmt"
	"os"
)

// Write leaves any earlier file as it was if the new one cannot be completed.
func Write(path string, data []byte) error {
	draft, err := os.Create(fmt.Sprintf("%s.%d.new", path, os.Getpid()))
	if err != nil {
		return err
	}
	_, err = draft.Write(data)
	if err = errors.Join(err, draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first error is the one to report
	}
	return err
}

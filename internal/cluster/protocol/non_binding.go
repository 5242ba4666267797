package protocol

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// maxNonBindingBytes stops the manager at a restored snapshot that unpacks without end.
const maxNonBindingBytes = 256 << 20

// SetNonBindingAside moves the model's non-binding fields to where a pod does not decode them.
func (in *RunInput) SetNonBindingAside() error {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	if err := errors.Join(json.NewEncoder(writer).Encode(in.Spec.NonBinding()), writer.Close()); err != nil {
		return fmt.Errorf("packing the non-binding fields: %w", err)
	}
	in.Spec.Model, in.NonBinding = in.Spec.Binding(), packed.Bytes()
	return nil
}

// RestoreNonBinding gives the model back the fields that were set aside, for a result and its message.
func (in *RunInput) RestoreNonBinding() error {
	if len(in.NonBinding) == 0 {
		return nil
	}
	var fields v1alpha1.Model
	reader, err := gzip.NewReader(bytes.NewReader(in.NonBinding))
	if err == nil {
		err = json.NewDecoder(io.LimitReader(reader, maxNonBindingBytes)).Decode(&fields)
	}
	if err != nil {
		return fmt.Errorf("unpacking the non-binding fields: %w", err)
	}
	in.Spec.Model = in.Spec.WithNonBinding(fields)
	return nil
}

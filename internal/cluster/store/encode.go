package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Compound is a value with compressed data inside it, or digests of such data, which
// may differ where the content does not.
type Compound interface {
	// WriteContent writes all that the value stands for, with nothing of it compressed.
	WriteContent(w io.Writer) error
}

// ContentDigest returns the digest of a value's content, which does not depend on how it is compressed.
func ContentDigest[T any](value *T) (string, error) {
	content := sha256.New()
	var err error
	if compound, ok := any(value).(Compound); ok {
		err = compound.WriteContent(content)
	} else {
		err = encode(content, value)
	}
	return hex.EncodeToString(content.Sum(nil)), err
}

// encode writes a value as a line of JSON.
func encode[T any](w io.Writer, value *T) error {
	if result, ok := any(value).(*v1alpha1.Result); ok && len(result.Front) > 0 {
		return encodeResult(w, *result)
	}
	return json.NewEncoder(w).Encode(value)
}

// encodeResult writes the bytes that a json.Encoder would, but one plan at a time. An encoder holds
// all of its text, which for a large front takes several times the memory of the plans themselves.
func encodeResult(w io.Writer, result v1alpha1.Result) error {
	const end = "]}" // The front is a result's last field.
	front := result.Front
	result.Front = []v1alpha1.Plan{}
	text, err := json.Marshal(result)
	if err != nil {
		return err
	}
	before := bytes.TrimSuffix(text, []byte(end))
	for i := range front {
		plan, err := json.Marshal(&front[i])
		if err == nil {
			_, err = w.Write(append(before, plan...))
		}
		if err != nil {
			return err
		}
		before = append(before[:0], ',')
	}
	_, err = io.WriteString(w, end+"\n")
	return err
}

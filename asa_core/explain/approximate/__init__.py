"""The approximate methods for side loads on storeyed frames."""

"""What a lesson needs: traces, pictures, sensitivity and a page that holds them all."""

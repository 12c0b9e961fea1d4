"""What the PDF, the HTML file and the web page say, as blocks that each of them sets."""

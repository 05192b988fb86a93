"""The browser side: plain JavaScript modules and CSS, joined into one script with no build step."""

// Carries the chosen assignments back to the platform without a second click.
document.querySelector("#return").submit();

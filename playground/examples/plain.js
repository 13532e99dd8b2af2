// ES3 keeps its meaning and gets no runtime. What old engines misread is
// spelt another way: keywords as names, a last comma, "\v" and /[/]/.
var style = { class: "note", default: true, };

function tidy(text) {
  return text.split("\v").join(" ").replace(/[/]+/g, "/");
}

print(style.class, tidy("scripts//old\vreport.jsx"));
